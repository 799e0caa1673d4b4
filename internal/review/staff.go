package review

import (
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
)

func (c check) notOnStaff() {
	listed := newEntries(c.Policy.StaffEmails)
	var emailHidden []person
	for _, p := range c.where(person.MayLogIn) {
		standing := c.Staff.People[p.emailKey]
		if standing.Employed || listed.cover(p) {
			continue
		}
		if p.Hides(directory.Email) {
			emailHidden = append(emailHidden, p)
			continue
		}
		detail := phrase.New("may log in and is not on the staff list", "вход разрешён, в списке работников не числится")
		if standing.LastDay != "" {
			detail = phrase.New("%s: the last working day was %s", "%s: дата увольнения %s").With(detail, phrase.Text(standing.LastDay))
		} else if standing.Status != "" {
			detail = phrase.New("%s: the status is %s", "%s: статус «%s»").With(detail, phrase.Text(standing.Status))
		}
		c.find(p, detail)
	}
	c.notShown(emailField, emailHidden)
	c.warnOfStrayEntries("staff_emails", c.Policy.StaffEmails,
		"If these are lines of a table or a file, give the file in staff_file, which reads it as HR exports it.")
}
