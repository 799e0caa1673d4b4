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
		бывшие работники, экс сотрудник*, договор расторгнут, контракт расторгнут, договор прекращен`,
		`terminated, dismissed, resigned, offboarded, laid off, has left, left the company, left company, left us,
		former employee*, former staff, ex employee*, no longer employed, no longer works, no longer with,
		contract ended, was fired, fired by, fired for`)
	// hasLeftAlone counts when it is the whole cell or the whole of a bracket.
	hasLeftAlone = vocabulary(
		`увольнение, не работает, выбыл, выбыла, сокращен, сокращена, расторгнут, бывший, бывшая, неактивен,
		неактивна, неактивный`,
		`dismissal, termination, fired, left, leaver, former, retired, retiree, deceased, withdrawn, inactive`)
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
		`с, со, от, г, года, январ*, феврал*, март*, апрел*, мая, июн*, июл*, август*, сентябр*, октябр*, ноябр*,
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
	total = vocabulary(`итог*, всего`, `total*, subtotal*`)
)

// What a header may say of its column.
var (
	defaultDismissalHeaders = []string{"дата увольнения", "dismissal date", "termination date"}

	nameHeader = vocabulary(
		`фио, ф и о, сотрудник, работник, фамилия, имя, полное имя, фамилия имя, фамилия имя отчество, имя и фамилия,
		фамилия и имя, фио сотрудника, фио работника, физическое лицо`,
		`name, full name, display name, employee, employee name, surname, last name, first name, cn, worker`)
	remarkHeader = vocabulary(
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
		last working, last work, last worked, term date, valid to, valid until, employed until, enddate,
		accountexpires`)
	activeHeader = vocabulary(
		`активен, активна, активный, активность, работает, действующий, действует, включен, включена, в штате,
		вход разрешен`,
		`enabled, active, employed, current, accountenabled, isactive`)
	inactiveHeader = vocabulary(
		`отключен*, заблокирован*, блокировка, архив*, удален, удалена, пометка удаления, неактив*, не работает,
		недействителен, бывший`,
		`disabled, blocked, suspended, inactive, deactivated, deleted, archived, former, block credential,
		sign in blocked`)
	statusHeader         = vocabulary(`статус, состояние`, `status, state, stat`)
	accountControlHeader = vocabulary(``, `user account control, useraccountcontrol, uac`)
	neutral              = vocabulary(
		`дата, день, срок*, период*, в, на, по, работ*, труд*, договор*, контракт*, тд, действия, отношений,
		занятости, кадров*, текущ*, сотрудник*, пользовател*, учетн*, запис*, уз, доступ*, признак, фактическ*,
		планов*`,
		`date, day, time, of, the, is, on, at, to, when, period, effective, actual, planned, employment, employee,
		empl, emp, staff, work*, job, contract, service, assignment, position, hr, account, user, access, flag,
		read, only, ad`)
	// anyDateHeader is a column in which a past date is no surprise.
	anyDateHeader = vocabulary(
		`дата, день, рожд*, прием*, принят*, с`,
		`date, day, birth*, hire*, start*, since, joined, created`)
)
