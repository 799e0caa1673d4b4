package staff

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
)

// Account is what matching needs to know of an account.
type Account struct {
	// Email is as key.Email gives it.
	Email, Name string
	MayLogIn    bool
}

// namedEntry is a row that can be matched by name.
type namedEntry struct {
	Entry
	name      string
	column    int
	addresses []string
}

// matchRows goes by one sheet. An account whose e-mail is there is judged by that row alone.
func (r Roster) matchRows(accounts []Account) []Entry {
	entries := make([]Entry, len(accounts))
	taken := map[string]bool{}
	byName := namesakes{}
	for i, account := range accounts {
		entry, isListed := r.ByEmail[account.Email]
		switch {
		case isListed:
			entries[i] = entry.forAccountNamed(account.Name)
			taken[account.Email] = true
		case len(r.named) > 0:
			byName.addAccount(i, account)
		}
	}
	if len(byName) == 0 {
		return entries
	}
	for i := range r.named {
		row := &r.named[i]
		if !slices.ContainsFunc(row.addresses, func(address string) bool { return taken[address] }) {
			byName.addRow(row)
		}
	}
	byName.link()
	for _, name := range byName {
		if len(name.accounts) == 0 {
			continue
		}
		entry := name.entry()
		entry.Reviewer = name.reviewer()
		for _, i := range name.accounts {
			entries[i] = entry
		}
	}
	return entries
}

// forAccountNamed makes a current entry doubtful if the account has the name of a leaver whose address was handed on.
func (e Entry) forAccountNamed(name string) Entry {
	leaver := slices.IndexFunc(e.leaversNames, func(sign *Sign) bool { return key.MayBeOnePerson(name, sign.text) })
	mayBeTheirs := func(current string) bool { return current == "" || key.MayBeOnePerson(name, current) }
	if e.State == Current && leaver >= 0 && !slices.ContainsFunc(e.currentNames, mayBeTheirs) {
		e.State, e.Sign = Doubtful, e.leaversNames[leaver]
	}
	return e
}

// namesakes gathers accounts and rows under their sorted words. Work is then done once for each name, however many share it.
type namesakes map[string]*fullName

// fullName is the accounts and rows that have exactly these words.
type fullName struct {
	words    []string
	accounts []int
	mayLogIn int
	// rows holds the first row in each state, and currentRows counts the current ones.
	rows        [Doubtful + 1]*namedEntry
	currentRows int
	// matches are the names that hold all of this one's words, or whose words this one holds. It is among them itself.
	matches []*fullName
}

// of gives nil for a name with fewer than two whole words. A word that stands twice, as in "Lin Lin", counts twice if it is the only one.
func (n namesakes) of(name string) *fullName {
	words := key.NameOf(name).Words
	if len(words) < 2 && !IsFullName(name) {
		return nil
	}
	joined := strings.Join(words, " ")
	if n[joined] == nil {
		n[joined] = &fullName{words: words}
	}
	return n[joined]
}

func (n namesakes) addAccount(index int, account Account) {
	name := n.of(account.Name)
	if name == nil {
		return
	}
	name.accounts = append(name.accounts, index)
	if account.MayLogIn {
		name.mayLogIn++
	}
}

func (n namesakes) addRow(row *namedEntry) {
	name := n.of(row.name)
	if name == nil {
		return
	}
	if name.rows[row.State] == nil {
		name.rows[row.State] = row
	}
	if row.State == Current {
		name.currentRows++
	}
}

func (n namesakes) link() {
	for _, longer := range n {
		longer.matches = append(longer.matches, longer)
		for words := range shorterNames(longer.words) {
			if shorter := n[words]; shorter != nil {
				longer.matches = append(longer.matches, shorter)
				shorter.matches = append(shorter.matches, longer)
			}
		}
	}
}

// shorterNames gives every choice of two or more of the words, but not all. A text of very many words is no name, and has none.
func shorterNames(words []string) iter.Seq[string] {
	const mostWords = 7
	return func(yield func(string) bool) {
		if len(words) > mostWords {
			return
		}
		var chosen []string
		for choice := uint(1); choice < 1<<len(words)-1; choice++ {
			if bits.OnesCount(choice) < 2 {
				continue
			}
			chosen = chosen[:0]
			for i, word := range words {
				if choice&(1<<i) != 0 {
					chosen = append(chosen, word)
				}
			}
			if !yield(strings.Join(chosen, " ")) {
				return
			}
		}
	}
}

// entry gives what HR has on the accounts of this name.
func (n *fullName) entry() Entry {
	current, former, doubtful := n.firstMatch(Current), n.firstMatch(Former), n.firstMatch(Doubtful)
	switch {
	case doubtful != nil:
		return doubtful.matched()
	case current != nil && former != nil:
		return former.withSign(namesakeHasLeft)
	case current != nil && n.hasTooManyAccounts():
		return current.withSign(tooFewNamesakes)
	case current != nil:
		return current.matched()
	case former != nil:
		return former.matched()
	}
	return Entry{}
}

// reviewer is empty for namesakes, of whom it is not known which row is whose.
func (n *fullName) reviewer() string {
	row := cmp.Or(n.firstMatch(Current), n.firstMatch(Doubtful), n.firstMatch(Former))
	if row == nil || n.mayLogIn > 1 || n.hasTooManyAccounts() {
		return ""
	}
	return row.Reviewer
}

// firstMatch gives the topmost matching row in a state, or nil.
func (n *fullName) firstMatch(state State) *namedEntry {
	var first *namedEntry
	for _, match := range n.matches {
		if row := match.rows[state]; row != nil && (first == nil || row.Row < first.Row) {
			first = row
		}
	}
	return first
}

// hasTooManyAccounts reports whether more accounts that may log in match this name's current rows than there are such rows.
func (n *fullName) hasTooManyAccounts() bool {
	currentRows := 0
	for _, match := range n.matches {
		currentRows += match.currentRows
	}
	rivals := 0
	counted := map[*fullName]bool{}
	for _, match := range n.matches {
		if match.currentRows == 0 {
			continue
		}
		for _, rival := range match.matches {
			if rival.mayLogIn > 0 && !counted[rival] {
				counted[rival] = true
				rivals += rival.mayLogIn
			}
			if rivals > currentRows {
				return true
			}
		}
	}
	return false
}

func (e *namedEntry) matched() Entry {
	entry := e.Entry
	entry.ByName = true
	return entry
}

func (e *namedEntry) withSign(kind signKind) Entry {
	return Entry{State: Doubtful, ByName: true, Row: e.Row, Sign: &Sign{kind: kind, row: e.Row, column: e.column, text: e.name}}
}
