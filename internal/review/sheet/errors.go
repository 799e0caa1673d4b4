package sheet

import (
	"errors"
	"fmt"

	"terraform-provider-streamline/internal/failure"
)

// Error is what is wrong with a file. The Cause continues a sentence that has named the file.
type Error struct {
	Cause, NextStep string
}

func (e *Error) Error() string { return e.Cause }

// Problem gives an Error. Callers use it too, for what is wrong with the content of a table.
func Problem(nextStep, format string, args ...any) error {
	return &Error{Cause: fmt.Sprintf(format, args...), NextStep: nextStep}
}

// InFile makes a failure that names the file. ifUnreadable is the next step after an error of the file system.
func InFile(kind failure.Kind, path string, err error, ifUnreadable string) *failure.Error {
	if problem, isWorded := errors.AsType[*Error](err); isWorded {
		return failure.New(kind, "In %q, %s", path, problem.Cause).Advising(problem.NextStep)
	}
	return failure.New(kind, "In %q, nothing can be read: %v", path, err).Advising(ifUnreadable)
}

const (
	saveAgain  = "Get a fresh copy, or open it in a spreadsheet and save it as XLSX."
	saveAsXLSX = "Open it and save it as XLSX."
	saveLess   = "Keep only the sheet and the columns that the review needs."
)

func damaged(what string) error { return Problem(saveAgain, "%s is damaged", what) }

// asDamage keeps an error that already has its own words.
func asDamage(err error, what string) error {
	if _, isWorded := errors.AsType[*Error](err); isWorded || err == nil {
		return err
	}
	return damaged(what)
}
