package staff

// This is the one table of words, in Russian and in English. Phrases are separated by commas, and "*" stands for any ending.
// Letter case, «ё» for «е», digits and punctuation make no difference.
// Add a word together with a test of an ordinary list in which it must not raise an alarm.

// What a cell in a person's row may say.
var (
	// hasLeft counts wherever it stands in a text.
	hasLeft = vocabulary(
		`уволен, уволена, уволено, уволены, уволенный, уволенная, уволенные, уволился, уволилась, ув, увол,
		больше не работает, бывший сотрудник, бывшая сотрудница, бывший работник, бывшие сотрудники,
		бывшие работники, экс сотрудник*, договор расторгнут, контракт расторгнут, договор прекращен, уволили,
		бывшая работница, уже не работает, более не работает, у нас не работает, покинул компанию, покинула компанию,
		попал под сокращение, попала под сокращение, трудовые отношения прекращены, скончался, скончалась`,
		`terminated, dismissed, resigned, offboarded, laid off, has left, left the company, left company, left us,
		former employee*, former staff, ex employee*, no longer employed, no longer works, no longer with,
		contract ended, was fired, fired by, fired for, was let go, made redundant, no longer an employee,
		no longer working here, no longer here, employment ended, passed away`)
	// hasLeftAlone counts when it is the whole cell or the whole of a bracket, but for a date or a usual reason.
	hasLeftAlone = vocabulary(
		`увольнение, не работает, выбыл, выбыла, сокращен, сокращена, расторгнут, бывший, бывшая, неактивен,
		неактивна, неактивный, удален, удалена, по собственному желанию, по соглашению сторон`,
		`dismissal, termination, resignation, fired, left, leaver, former, retired, retiree, deceased, withdrawn, inactive, deleted`)
	// wentAway counts like hasLeftAlone, and also beside howOrWhere.
	wentAway = vocabulary(
		`ушел, ушла, сокращен, сокращена, сократили, не работает, вышел на пенсию, вышла на пенсию, перешел в другую компанию,
		перешла в другую компанию, договор закончился, контракт закончился, не прошел испытательный, не прошла испытательный`,
		`quit, left, retired, fired, sacked, departed, let go, failed probation`)
	howOrWhere = vocabulary(
		`без, отработки, предупреждения, сам, сама, давно, недавно, нас, у, прошл*, этом, месяц*, году, неделе, друг*, компанию,
		работу, место, конкурент*, семейн*, обстоятельств*, личн*, причин*`,
		`without, notice, he, she, his, her, job, last, this, week, month, year, yesterday, a, another, new, competitor, firm,
		business, organi*, personal, reason*, to, join, due, misconduct`)
	// lastDay counts beside a past date.
	lastDay = vocabulary(
		`последний рабочий день, последний день, работал до, работала до, работал по, работала по`,
		`last working day, last day, last work day, last day of work, worked until, employed until`)
	// switchedOff counts in a column of statuses or remarks, and in a bracket after a name.
	switchedOff = vocabulary(
		`отключен, отключена, выключен, выключена, заблокирован, заблокирована, блокирован, деактивирован*,
		приостановлен, приостановлена, не активен, не активна, не активный, не действует, недействующий, архив,
		архивный, в архиве, удален, удалена, закрыт, закрыта, ушел, ушла, умер, умерла`,
		`disabled, suspended, blocked, deactivated, deprovisioned, archived, deleted, closed, expired, ended,
		separated, gone, quit, not active, not employed, term`)
	// notOfThisPerson, when it comes first, turns the words of hasLeft into something else.
	notOfThisPerson = vocabulary(
		`не уволен*, вместо, замещ*, на место, на месте`,
		`not terminated, not dismissed, replac*, instead, backfill*`)
	// aroundDate may stand beside a word that counts only alone, as in «не работает с 15 марта 2024 г.».
	aroundDate = vocabulary(
		`с, со, от, г, года, январ*, феврал*, март*, апрел*, мая, мае, июн*, июл*, август*, сентябр*, октябр*, ноябр*,
		декабр*`,
		`on, in, since, from, as, of, jan*, feb*, mar, march, apr*, may, jun, june, jul, july, aug*, sep, sept*,
		oct*, nov*, dec, december`)

	yes     = vocabulary(`да, д, истина, х`, `yes, y, true, x`)
	no      = vocabulary(`нет, н, ложь`, `no, n, false`)
	nothing = vocabulary(
		`нет, отсутствует, пусто, бессрочно, не задано, не указано, не указана`,
		`null, none, never, n a, na, nil`)
	employed = vocabulary(
		`работает, работают, работающ*, действующ*, штатные, активен, активна, активные, текущие, не уволен*`,
		`active, current, employed`)
	// atWork are the other statuses of someone who is employed. They count when only aroundStatus stands beside them.
	atWork = union(specialTerms, vocabulary(
		`работа, активный, включен, включена, в штате, штатный, принят, принята`,
		`enabled, working, hired, full time, permanent`))
	specialTerms = vocabulary(
		`отпуск*, декрет*, болезнь, болеет, больничн*, командировк*, удаленно, испытательн*, совместител*, стажер, стажировка`,
		`leave, loa, maternity, paternity, vacation, holiday, sabbatical, sick, probation*, part time, fixed term, contractor,
		intern, remote`)
	aroundStatus = vocabulary(
		`в, на, по, за, и, без, с, до, уходу, ребенком, беременности, родам, сохранения, заработной, платы, оплаты, свой, счет,
		основно*, ежегодн*, очередно*, учебн*, дополнительн*, неоплачиваем*, оплачиваем*, срок*, длительн*, лист*, внешн*, внутренн*,
		сотрудник, работник`,
		`on, of, absence, paid, unpaid, annual, parental, medical, family, study, contract, employee, period,
		long, short, term, extended, personal, military, disability`)
	secondJob = vocabulary(`совместител*`, `second job, secondary job`)
	// noReasonYet is what a column such as "Termination type" has for those who have not left.
	noReasonYet = vocabulary(
		`не применимо`,
		`unk, not applicable, still employed, n a still employed, n a stillemployed`)
	// aroundLeaving is what HR writes beside the word for any leaver.
	aroundLeaving = vocabulary(
		`по, в, из, за, на, и, был, была, уже, собственн*, желани*, соглашени*, сторон, стать*, ст, п, ч, тк, рф, приказ*, к,
		сокращени*, штат*, инициатив*, работник*, работодател*, сотрудни*, связи, пенси*, выход*, перевод*, порядке,
		истечени*, окончани*, срок*, договор*, прогул*, компании, организации, работы`,
		`voluntar*, involuntar*, resignation, retirement, layoff, redundan*, by, for, cause, mutual, agreement, the, was, is,
		has, been, employee, employment, company, us, contract, effective, account, user`)

	dateOrReason       = union(aroundDate, aroundLeaving)
	dateReasonOrManner = union(dateOrReason, howOrWhere)
	aroundSwitch       = union(aroundDate, neutral, vocabulary(`админ*, заявке`, `by, admin*, it, per, request`))
	// bareMarks are all the words for leaving, its date and its usual reasons. A text with no others is never taken for a placeholder.
	bareMarks = union(hasLeft, hasLeftAlone, switchedOff, dateOrReason, neutral)
)

// What a title, the name of a sheet or the heading of a section may say of the rows below it.
var (
	leavers = vocabulary(
		`уволенн*, уволены, уволивш*, бывшие, бывших, выбывш*, ушедш*, не работают, неработающ*, не работающ*,
		неактивные, отключенные, заблокированные, равно увольнение, равно уволен, состояние увольнение,
		статус уволен, по увольнениям`,
		`leavers, terminated, terminations, dismissed, resigned, departed, offboarded, inactive, no longer,
		left the company, former employee*, former staff, former user*, ex employee*, ex staff, past employee*,
		disabled user*, disabled account*, suspended user*, suspended account*`)
	leaversAlone = vocabulary(
		`уволен, уволена, увольнение, увольнения, архив, не работает`,
		`former, left, fired, retired, alumni, archive, archived, disabled, suspended, departures`)
	leaversLeftOut = vocabulary(
		`без, кроме, исключ*, не равно, не в списке, не в группе, не включ*, не показ*, не вывод*, не уволен*,
		не учит*, скрыть, скрыты, нет, ложь`,
		`without, except, exclud*, not equal*, not in, not included, not including, is not, not terminated, non,
		hide, hidden, false`)
	leaversMixedIn = vocabulary(
		`включая, в том числе, в т ч, с учетом, с уволенными, и уволенн*`,
		`include, includes, including, incl, with former, and former, and terminated`)
	periodWord = vocabulary(
		`г, год, квартал, полугодие, январ*, феврал*, март*, апрел*, май, июн*, июл*, август*, сентябр*, октябр*,
		ноябр*, декабр*`,
		`year, quarter, q, fy`)
	department = vocabulary(
		`отдел, отдела, отделение, департамент*, управление, служба, цех, филиал, участок, дирекция, подразделение`,
		`department, dept, team, division, office, branch`)
	// A row that starts with total is no heading, so a word here keeps a heading of leavers from marking anyone.
	total = vocabulary(`итог*, всего`, `total*, subtotal*`)
)

// turnover heads a flag of leavers as "Attrition" does, or else sums of money. Only the column's values tell which.
const turnover = "turnover"

// What a header may say of its column.
var (
	// These are compared with the words of a header run together.
	defaultDismissalHeaders = []string{"датаувольнения", "dismissaldate", "terminationdate"}

	nameHeader = vocabulary(
		`фио, ф и о, сотрудник, работник, фамилия, имя, полное имя, фамилия имя, фамилия имя отчество, имя и фамилия,
		фамилия и имя, фио сотрудника, фио работника, физическое лицо`,
		`name, full name, display name, employee, employee name, surname, last name, first name, cn, worker`)
	surnameHeader    = vocabulary(`фамилия`, `surname, last name, family name, sn, lname`)
	firstNameHeader  = vocabulary(`имя`, `name, first name, given name, forename, fname`)
	aroundNamePart   = union(neutral, vocabulary(`работник*`, `legal, preferred`))
	patronymicHeader = vocabulary(`отчество`, `middle name, patronymic`)
	remarkHeader     = vocabulary(
		`примечани*, комментари*, заметк*, описание, пометки, прим`,
		`note, notes, comment*, remark*, description, info`)
	// Anything in a column under dismissalHeader is a sign, apart from "no" and a date that has not passed.
	dismissalHeader = vocabulary(
		`увол*, расторжени*, расторгнут, последний рабочий, причина ухода`,
		`dismiss*, terminat*, resign*, fired, offboard*, leaver, has left, for leaving`)
	// Nothing in a column under otherSubject is a sign: it is about someone else, another employer or another system.
	otherSubject = vocabulary(
		`руководител*, начальник*, наставник*, супруг*, семейн*, предыдущ*, прежн*, прошл*, пропуск*, страхов*, дмс`,
		`manager*, supervisor*, mentor*, spouse*, marital, previous, prior, eligible, notice, badge, card, insurance,
		mfa, sv, fa, vpn, mailbox`)

	// A header is of one of these kinds only if all its other words are neutral. So "Probation end date" is of none.
	endHeader = vocabulary(
		`окончани*, завершени*, истечени*, истекает, прекращени*, ухода, выбытия, последний день, действует по,
		действует до, договор до, контракт до, работал по, работал до`,
		`end, ends, ended, endda, expir*, departure, departed, exit, leaving, left, separation, leave date, last day,
		last working, last work, last worked, term date, valid to, valid until, employed until, reliev*, lwd`)
	// A future date under termHeader is the end of a contract or of an account, and no notice, unless the header has noticeHeader too.
	termHeader = vocabulary(
		`окончани*, завершени*, истечени*, истекает, действует, договор*, контракт*, срок*`,
		`end, ends, endda, expir*, valid, until, contract`)
	noticeHeader = vocabulary(`увол*, расторжени*, окончания работы`, `dismiss*, resign*, employment end`)
	activeHeader = vocabulary(
		`активен, активна, активный, активность, работает, действующий, действует, включен, включена, в штате,
		вход разрешен`,
		`enabled, active, employed, current`)
	inactiveHeader = vocabulary(
		`отключен*, заблокирован*, блокировка, архив*, удален, удалена, пометка удаления, неактив*, не актив*, не работает,
		недействителен, бывший, выбыл, выбыла`,
		`disabled, blocked, suspended, inactive, deactivated, deleted, archived, former, block credential,
		sign in blocked, attrition, attrited, termd, termed, exited, separated`)
	statusHeader     = vocabulary(`статус, состояние`, `status, state, stat`)
	statusCodeHeader = vocabulary(`код статуса, код состояния`, `status code, state code, stat code, status id`)
	// placeHeader may be a state of the USA as well as a status.
	placeHeader          = vocabulary(``, `state, state code`)
	accountControlHeader = vocabulary(``, `user account control, uac`)
	neutral              = vocabulary(
		`дата, день, срок*, период*, в, на, по, работ*, труд*, договор*, контракт*, тд, действия, отношений,
		занятости, кадров*, текущ*, сотрудник*, пользовател*, учетн*, запис*, уз, доступ*, признак, фактическ*,
		планов*`,
		`date, day, time, of, the, is, on, at, to, when, period, effective, actual, planned, employment, employee,
		empl, emp, staff, work*, job, contract, service, assignment, position, hr, account, user, access, flag,
		read, only, ad, identity, payroll, pay, personnel`)
	// anyDateHeader is a column in which a past date is no surprise.
	anyDateHeader   = union(birthHeader, hireHeader, vocabulary(`дата, день, с`, `date, day, start*, since, created`))
	birthHeader     = vocabulary(`рожд*`, `birth*, dob`)
	hireHeader      = vocabulary(`прием*, принят*, трудоустройств*, начала работы`, `hire*, rehire*, joined, joining, join date, doj`)
	beginningHeader = vocabulary(`начал*, дата с`, `start*, date from`)
	startHeader     = vocabulary(`начало, начала, с`, `start*, since`)
)
