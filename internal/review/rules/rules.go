package rules

import "terraform-provider-streamline/internal/review/phrase"

// Rule is a row of the one table that gives the names, the validation, the docs and the reports.
type Rule struct {
	Name string
	// SetBy and IsOnByDefault are for the docs.
	SetBy         string
	IsOnByDefault bool
	// Title says what the rule finds, and Remedy what to do about it.
	Title, Remedy phrase.Phrase
	On            func(Policy) bool
	// Terms words the settings of a rule that is on and has any.
	Terms func(Policy) []phrase.Phrase
	apply func(check)
}

const (
	unapprovedMember      = "unapproved_member"
	decisionNotCarriedOut = "decision_not_carried_out"
)

// NotSignedOff is the rule that reviewers' answers satisfy, and no change to an account.
const NotSignedOff = "not_signed_off"

// Rules are judged and reported in this order.
var Rules = []Rule{{
	Name:  "unapproved_administrator",
	SetBy: "`allowed_administrators`",
	Title: phrase.New("Administrators who are not approved", "Несогласованные администраторы"),
	Remedy: phrase.New(
		"Take the Administrator licence away, or have it approved.",
		"Отзовите лицензию «Администратор» или согласуйте её выдачу."),
	On:    func(p Policy) bool { return p.AllowedAdministrators != nil },
	apply: check.unapprovedAdministrators,
	Terms: administratorTerms,
}, {
	Name:  "seats_over_cap",
	SetBy: "`license_seat_caps`",
	Title: phrase.New("Licence types with more seats in use than their cap", "Превышение лимита лицензий"),
	Remedy: phrase.New(
		"Block idle accounts or change their licence, or raise the cap.",
		"Заблокируйте неиспользуемые учётные записи, смените им лицензию или пересмотрите лимит."),
	On:    func(p Policy) bool { return len(p.LicenseSeatCaps) > 0 },
	apply: check.seatsOverCap,
	Terms: seatTerms,
}, {
	Name:          "expired_login",
	SetBy:         "`forbid_expired_logins`",
	IsOnByDefault: true,
	Title: phrase.New(
		"Accounts that may log in on or after their end date",
		"Вход разрешён после окончания срока действия"),
	Remedy: phrase.New(
		"Block the account, or extend its end date.",
		"Заблокируйте учётную запись или продлите срок её действия."),
	On:    func(p Policy) bool { return p.ForbidExpiredLogins },
	apply: check.expiredLogins,
}, {
	Name:  "expiring_soon",
	SetBy: "`expiry_warning_days`",
	Title: phrase.New("Accounts that end soon", "Срок действия скоро истекает"),
	Remedy: phrase.New(
		"Confirm whether access is still needed, and extend it if so.",
		"Уточните, нужен ли ещё доступ, и если нужен, продлите срок."),
	On:    func(p Policy) bool { return p.ExpiryWarningDays != nil },
	apply: check.expiringSoon,
	Terms: warningTerms,
}, {
	Name:  "outsider_never_expires",
	SetBy: "`internal_email_domains`",
	Title: phrase.New("Outside accounts with no end date", "Бессрочный доступ внешних пользователей"),
	Remedy: phrase.New(
		"Set an end date, or block the account.",
		"Установите дату окончания действия или заблокируйте учётную запись."),
	On:    func(p Policy) bool { return p.InternalEmailDomains != nil },
	apply: check.outsidersWithNoEnd,
	Terms: domainTerms,
}, {
	Name:  "outsider_term_too_long",
	SetBy: "`outsider_max_days`, with `internal_email_domains`",
	Title: phrase.New(
		"Outside accounts that end too far ahead",
		"Превышен допустимый срок доступа внешних пользователей"),
	Remedy: phrase.New("Bring the end date forward.", "Сократите срок действия учётной записи."),
	On:     func(p Policy) bool { return p.OutsiderMaxDays != nil },
	apply:  check.outsidersWithLongTerms,
	Terms:  outsiderTerms,
}, {
	Name:  "no_identity_link",
	SetBy: "`require_identity_link`",
	Title: phrase.New("Accounts that may log in with neither an AD nor an OIDC link", "Вход без привязки к AD или OIDC"),
	Remedy: phrase.New(
		"Link the account, or have a waiver approved for it.",
		"Привяжите учётную запись к корпоративному каталогу или согласуйте исключение."),
	On:    func(p Policy) bool { return p.RequireIdentityLink },
	apply: check.unlinked,
}, {
	Name:  "not_on_staff",
	SetBy: "`staff_file`, `staff_emails`",
	Title: phrase.New("People who may log in and are not on staff", "Доступ лиц, не числящихся в штате"),
	Remedy: phrase.New(
		"Block the account, or have HR correct the staff list.",
		"Заблокируйте учётную запись или уточните сведения в кадровой службе."),
	On:    func(p Policy) bool { return p.StaffEmails != nil || p.StaffFile != nil },
	apply: check.notOnStaff,
	Terms: staffTerms,
}, {
	Name:          "shared_email",
	SetBy:         "`forbid_shared_emails`",
	IsOnByDefault: true,
	Title:         phrase.New("Accounts that share an e-mail", "Один адрес электронной почты у нескольких учётных записей"),
	Remedy: phrase.New(
		"Give each account its own address, or block the spare ones.",
		"Назначьте каждой учётной записи свой адрес или заблокируйте лишние."),
	On:    func(p Policy) bool { return p.ForbidSharedEmails },
	apply: check.sharedEmails,
}, {
	Name:          "shared_oidc_identity",
	SetBy:         "`forbid_shared_oidc_identities`",
	IsOnByDefault: true,
	Title:         phrase.New("Accounts that share an OIDC identity", "Один идентификатор OIDC у нескольких учётных записей"),
	Remedy:        phrase.New("Leave the identity linked to one account.", "Оставьте привязку только у одной учётной записи."),
	On:            func(p Policy) bool { return p.ForbidSharedOIDCIdentities },
	apply:         check.sharedOIDCIdentities,
}, {
	Name:          "shared_ad_link",
	SetBy:         "`forbid_shared_ad_links`",
	IsOnByDefault: true,
	Title:         phrase.New("Accounts that share an AD link", "Одна привязка к AD у нескольких учётных записей"),
	Remedy: phrase.New(
		"Leave the AD user linked to one account.",
		"Оставьте привязку к пользователю AD только у одной учётной записи."),
	On:    func(p Policy) bool { return p.ForbidSharedADLinks },
	apply: check.sharedADLinks,
}, {
	Name:  unapprovedMember,
	SetBy: "`approved_group_members`",
	Title: phrase.New("Group members who are not approved", "Несогласованное членство в группах"),
	Remedy: phrase.New(
		"Remove the person from the group, or have the membership approved.",
		"Исключите пользователя из группы или согласуйте его членство."),
	On:    func(p Policy) bool { return len(p.ApprovedGroupMembers) > 0 },
	apply: check.unapprovedMembers,
	Terms: memberTerms,
}, {
	Name:  "conflicting_groups",
	SetBy: "`exclusive_groups`",
	Title: phrase.New(
		"People in groups that exclude each other",
		"Конфликт полномочий: членство в несовместимых группах"),
	Remedy: phrase.New("Leave the person in one of the groups.", "Оставьте пользователя только в одной из этих групп."),
	On:     func(p Policy) bool { return len(p.ExclusiveGroups) > 0 },
	apply:  check.conflictingGroups,
	Terms:  conflictTerms,
}, {
	Name:  decisionNotCarriedOut,
	SetBy: "`sign_off`",
	Title: phrase.New("Reviewers' decisions that were not carried out", "Решения проверяющих не исполнены"),
	Remedy: phrase.New(
		"Block the account, or narrow its access as the reviewer asked. If the decision was a mistake, have it corrected.",
		"Заблокируйте учётную запись или сократите доступ, как просил проверяющий. Если решение ошибочно, попросите его исправить."),
	On:    func(p Policy) bool { return p.SignOff != nil },
	apply: check.decisionsNotCarriedOut,
	Terms: dueTerms,
}, {
	Name:  NotSignedOff,
	SetBy: "`sign_off`",
	Title: phrase.New("Accounts that nobody has signed off", "Доступ не подтверждён проверяющим"),
	Remedy: phrase.New(
		"Have someone other than its holder decide on the account, and give their name.",
		"Получите решение проверяющего с указанием его ФИО. Подтверждать собственный доступ нельзя."),
	On:    func(p Policy) bool { return p.SignOff != nil },
	apply: check.notSignedOff,
	Terms: signOffTerms,
}}
