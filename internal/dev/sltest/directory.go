package sltest

import (
	"fmt"
	"time"
)

// Directory is what a Server knows.
type Directory struct {
	People []Person
	Groups []Group
}

// Person holds values as they go on the wire. An empty one is left out.
type Person struct {
	UID, FullName, Email, URL, LinkToAD, ChangedAt      string
	License, ExpireDate                                 string
	QuestionsToEmail, MessagesToEmail, NotifyToAltEmail string
	Groups                                              []string
	Links                                               []Link

	Company, Position string
	// LeftOutOf names a listing that lacks the person.
	LeftOutOf string
	// GroupsByList are groups that list the person, beside those of the profile. GroupsWithout are groups of the profile that do not.
	GroupsByList, GroupsWithout []string
	// HidesProfile has GetPerson refuse the person to everyone else, though the listings have them.
	HidesProfile bool

	// Login, when set, lets the person log in with the server's password.
	Login     string
	ViewUsers bool
	Blocked   bool
	// Deleted keeps the person out of every answer.
	Deleted bool
}

// Link is an OpenID Connect link.
type Link struct{ Provider, Subject string }

// Group gets its members from the people who name it.
type Group struct {
	UID, Name   string
	HideMembers bool
}

// The sample accounts, one for each level of rights, and their password.
const (
	AdminLogin    = "admin"
	ViewerLogin   = "viewer"
	EmployeeLogin = "employee"
	Password      = "sample-password"
)

// The people in Sample, by what makes each worth having.
const (
	Admin = iota + 1
	Viewer
	Employee
	StrayAdmin
	Expired
	Expiring
	Contractor
	Namesake // shares an e-mail and an OIDC identity with Employee
	NoEmail
	Blocked
)

// The groups in Sample.
const (
	AllUsers = iota + 1
	Finance
	Developers
	Archive // has no members
)

// PersonUID gives the uid of the nth person in Sample or Generate.
func PersonUID(n int) string { return fmt.Sprintf("aaaaaaaa-0000-4000-8000-%012d", n) }

// GroupUID gives the uid of the nth group in Sample or Generate.
func GroupUID(n int) string { return fmt.Sprintf("bbbbbbbb-0000-4000-8000-%012d", n) }

// Person gives the nth person, for a test to change.
func (d Directory) Person(n int) *Person { return &d.People[n-1] }

// Sample is a small invented company with the accounts that an audit should find.
func Sample() Directory {
	d := Directory{Groups: []Group{
		{UID: GroupUID(AllUsers), Name: "Все пользователи"},
		{UID: GroupUID(Finance), Name: "Бухгалтерия"},
		{UID: GroupUID(Developers), Name: "Разработка"},
		{UID: GroupUID(Archive), Name: "Архив"},
	}}
	add := func(name, email, license, adLogin string, groups ...int) *Person {
		p := ordinaryPerson(len(d.People)+1, name, email, license, groups...)
		if adLogin != "" {
			p.LinkToAD = `EXAMPLE\` + adLogin
		}
		d.People = append(d.People, p)
		return &d.People[len(d.People)-1]
	}

	p := add("Анна Ёлкина", "Anna.Elkina@example.com", "Administrator", "elkina", Developers)
	p.Login, p.Links, p.NotifyToAltEmail = AdminLogin, []Link{{"keycloak", "elkina"}}, "True"

	p = add("Пётр Тестов", "testov@example.com", "Supervisor", "testov", Finance)
	p.Login, p.ViewUsers = ViewerLogin, true
	p.Company, p.Position = "ООО «Пример»", "Бухгалтер"

	p = add("Мария Примерова", "ops@example.com", "Executor", "", Developers)
	p.Login, p.Links, p.ExpireDate = EmployeeLogin, []Link{{"keycloak", "ops"}}, "2099-12-31"

	add("Игорь Образцов", "obraztsov@example.com", "Administrator", "obraztsov")
	add("Ольга Макетова", "maketova@example.com", "Executor", "maketova").ExpireDate = "2024-01-31"
	add("Семён Пробный", "пробный@пример.example", "Executor", "probny").ExpireDate = time.Now().UTC().AddDate(0, 0, 10).Format(time.DateOnly)
	add("John Sample", "john@contractor.example", "Executor", "", Finance)
	add("Дежурная смена", "OPS@example.com", "Resource", "").Links = []Link{{"keycloak", "ops"}}
	add("=1+1 | <b>Робот</b>", "", "NOT_SET", "robot")

	p = add("Фёдор Черновиков", "chernovikov@example.com", "Director", "")
	p.Blocked, p.ExpireDate = true, "2023-06-30"
	return d
}

// Generate gives n people in 50 groups. About one in ten breaks some rule of an access review.
func Generate(n int) Directory {
	const groups = 50
	d := Directory{Groups: []Group{{UID: GroupUID(AllUsers), Name: "Все пользователи"}}}.WithGroups(groups)
	for i := 1; i <= n; i++ {
		p := ordinaryPerson(i, fmt.Sprintf("Сотрудник Тестовый %d", i), fmt.Sprintf("user%d@example.com", i), "Executor", 2+i%(groups-1))
		p.LinkToAD, p.Links = fmt.Sprintf(`EXAMPLE\user%d`, i), []Link{{"keycloak", fmt.Sprintf("sub-%d", i)}}
		switch i % 100 {
		case 1:
			p.License = "Administrator"
		case 2, 3:
			p.ExpireDate = "2024-01-31"
		case 4, 5:
			p.LinkToAD, p.Links = "", nil
		case 6, 7:
			p.Email = fmt.Sprintf("user%d@contractor.example", i)
		case 8:
			p.Email = fmt.Sprintf("user%d@example.com", i+1)
		case 10, 11, 12:
			p.Blocked = true
		}
		d.People = append(d.People, p)
	}
	d.Person(Admin).Login = AdminLogin
	return d
}

// WithGroups gives the directory with so many groups. Those that it gains have no members.
func (d Directory) WithGroups(count int) Directory {
	for n := len(d.Groups) + 1; n <= count; n++ {
		d.Groups = append(d.Groups, Group{UID: GroupUID(n), Name: fmt.Sprintf("Отдел %d", n)})
	}
	return d
}

func ordinaryPerson(n int, name, email, license string, groups ...int) Person {
	p := Person{
		UID: PersonUID(n), FullName: name, Email: email, URL: "https://streamline.example.com/person?id=" + PersonUID(n),
		ChangedAt: "2024-07-30T10:54:00", License: license, ExpireDate: "NOT_SET",
		QuestionsToEmail: "Always", MessagesToEmail: "WhenOffline", NotifyToAltEmail: "False",
		Groups: []string{GroupUID(AllUsers)}, Login: fmt.Sprintf("user%d", n),
	}
	for _, group := range groups {
		p.Groups = append(p.Groups, GroupUID(group))
	}
	return p
}
