package review

import (
	"fmt"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/signoff"
)

// warnOfWork says where people's workbooks in the report folder went, and what to do with them. round is nil without a sign_off block.
func warnOfWork(out *folder.Folder, round *signoff.Options) []*failure.Error {
	var warnings []*failure.Error
	for _, kept := range out.Kept {
		if kept.Moved != nil {
			warnings = append(warnings, warnOfMoved(kept, round))
		}
		if kept.Copied != nil && round == nil {
			warnings = append(warnings, failure.New(failure.WorkbookKept,
				"%s is a workbook of an earlier plan. It stays where it is, and was copied to %s", eachOf(kept.Copied), whereKept(kept)).
				Advising(howToGoOn(kept)+" Then move the original out of report_dir."))
		}
	}
	// Every plan repeats this one, since the decisions in such a file are not read.
	if out.SavedCopies != nil && round != nil {
		warnings = append(warnings, failure.New(failure.WorkbookKept,
			"%s is a workbook that was saved into report_dir, where no decision is read", eachOf(out.SavedCopies)).
			Advising(moveIntoRound(round)))
	}
	return warnings
}

func warnOfMoved(kept folder.Kept, round *signoff.Options) *failure.Error {
	where, nextStep := whereKept(kept), howToGoOn(kept)
	if round != nil {
		where, nextStep = fmt.Sprintf("%q, where no decision is read", kept.Dir), moveIntoRound(round)
	}
	warning := failure.New(failure.WorkbookKept, "%s was edited or is open, so it was moved to %s", eachOf(kept.Moved), where)
	if kept.Locks != nil {
		warning.Cause += ". The lock file " + failure.List(kept.Locks, ", ") + " shows it as open; if it is not, delete that file"
	}
	return warning.Advising(nextStep + " Every plan replaces the workbooks in report_dir, so fill in copies of them.")
}

func whereKept(kept folder.Kept) string {
	if kept.HasRecord {
		return fmt.Sprintf("%q with the review.json of its run", kept.Dir)
	}
	return fmt.Sprintf("%q. The review.json of its run was not found", kept.Dir)
}

func howToGoOn(kept folder.Kept) string {
	if kept.HasRecord {
		return "Go on with it in that folder, which works as sign_off.dir."
	}
	return "If it has decisions, put it into the folder of their round, and give that as sign_off.dir."
}

func moveIntoRound(round *signoff.Options) string {
	return fmt.Sprintf("If it is an answer, move it into sign_off.dir, %q, without replacing another answer there.", round.Dir)
}

// eachOf gives the subject of a sentence in the singular.
func eachOf(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return "Each of " + failure.List(names, ", ")
}
