package sheet

// hidingTracker tells rows that someone hid from those of a collapsed outline, which a reader knows to be there.
// A workbook marks both as hidden. A collapsed run lies deeper in the outline than the rows on both sides of it.
type hidingTracker struct {
	runs []hiddenRun
	// The last row so far.
	number, level int
}

type hiddenRun struct {
	span
	// level is the shallowest in the run, and neighbourLevel the deeper of the rows above and below it.
	level, neighbourLevel int
}

// addRow takes the rows in order.
func (h *hidingTracker) addRow(number int, isHidden bool, level int) {
	if number > h.number+1 {
		h.level = 0 // A row that the file leaves out is in no outline.
	}
	var run *hiddenRun
	if last := len(h.runs) - 1; last >= 0 && h.runs[last].last == number-1 {
		run = &h.runs[last]
	}
	switch {
	case isHidden && run != nil:
		run.last = number
		run.level = min(run.level, level)
	case isHidden:
		h.runs = append(h.runs, hiddenRun{span: span{number, number}, level: level, neighbourLevel: h.level})
	case run != nil:
		run.neighbourLevel = max(run.neighbourLevel, level)
	}
	h.number, h.level = number, level
}

// hiddenSpans takes no run for collapsed while a filter is on, since a filter can hide a whole group.
func (h *hidingTracker) hiddenSpans(isFiltered bool) []span {
	var spans []span
	for _, run := range h.runs {
		isCollapsed := run.level > run.neighbourLevel && !isFiltered
		if !isCollapsed {
			spans = append(spans, run.span)
		}
	}
	return spans
}
