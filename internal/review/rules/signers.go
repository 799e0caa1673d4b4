package rules

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/review/signoff"
)

// Signer is one name in the column Reviewer.
type Signer struct {
	// Name is as it was first typed. It is empty for the decisions that name nobody.
	Name     string
	Accounts int
	// Counts has the accounts by the weightiest decision of this signer.
	Counts map[signoff.Decision]int
}

func (f followUp) signers(register []Row) []Signer {
	byKey := map[string]*Signer{}
	weightiest := map[*Signer]signoff.Decision{}
	for _, row := range register {
		clear(weightiest)
		for _, e := range row.Entries {
			signerKey := f.signatures.signerKey(e.Reviewer)
			if byKey[signerKey] == nil {
				byKey[signerKey] = newSigner(signerKey, e.Reviewer)
			}
			signer := byKey[signerKey]
			weightiest[signer] = max(weightiest[signer], e.Decision)
		}
		for signer, decision := range weightiest {
			signer.Accounts++
			signer.Counts[decision]++
		}
	}
	signers := make([]Signer, 0, len(byKey))
	for _, signer := range byKey {
		signers = append(signers, *signer)
	}
	slices.SortFunc(signers, func(a, b Signer) int { return cmp.Or(b.Accounts-a.Accounts, cmp.Compare(a.Name, b.Name)) })
	return signers
}

func newSigner(signerKey, asTyped string) *Signer {
	if signerKey == "" {
		asTyped = ""
	}
	return &Signer{Name: asTyped, Counts: map[signoff.Decision]int{}}
}
