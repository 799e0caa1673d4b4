package staff

import (
	"strings"
	"testing"
)

func TestDismissalCellIsReadOnlyWhereItsMeaningIsSure(t *testing.T) {
	for want, spellings := range map[string]string{
		"left 2024-03-15": "2024-03-15|2024/03/15|2024.03.15|15.03.2024|15/03/2024|03/15/2024|15-03-2024|3/15/2024 12:00:00 AM|15.03.24|20240315|" +
			"15 Mar 2024|15-Mar-24|March 15, 2024|Friday, March 15th, 2024|15 марта 2024 г.|«15» марта 2024 года|15 мар. 2024|15.03.2024г.|20240315093000.0Z",
		"left 2024-03-04 / 2024-04-03": "03/04/2024|04/03/24",
		"left 2026-06-14":              "14.06.2026",
		"current": "|-|—|NULL|нет|n/a|0|0000-00-00|0000-00-00 00:00:00|00.00.0000|01.01.1753|1753-01-01 00:00:00.000|01.01.1900|30.12.1899|01.01.0001|" +
			"15.06.2026|07/08/2026|31.12.9999|01.01.3999",
		"doubtful": "в марте|да|03/09/2026|30.02.2024|04.03.2204|04.03.3024|45355|1|2024|03.2024|#N/A|15.03.99|15 ма 2024",
	} {
		for spelling := range strings.SplitSeq(spellings, "|") {
			t.Run(spelling, func(t *testing.T) {
				wantPeople(t, "Почта;Дата увольнения\na@example.com;\nb@example.com;"+spelling, Options{}, standings{"a@example.com": "current", "b@example.com": want})
			})
		}
	}
}
