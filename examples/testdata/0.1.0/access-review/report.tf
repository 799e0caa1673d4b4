# Names come from the server, where people type them, so each format has its own escaping.
locals {
  columns = ["rule", "status", "full_name", "email", "person_id", "detail"]

  # No cell keeps a line break, a control code or a direction mark. That frees the tab to join
  # the cells, so that each escaping below is a few calls on a whole row.
  rows = [
    for f in local.findings : {
      for column in local.columns : column => f[column] == null ? "" : replace(f[column], "/[[:cntrl:]\\x{80}-\\x{9F}\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}]/", " ")
    }
  ]

  rules_on  = [for rule, on in local.enabled : rule if on]
  rules_off = [for rule, on in local.enabled : rule if !on]
  verdict   = "Access review of ${length(local.people)} accounts: ${local.passed ? "no findings" : "${length(local.findings)} finding(s)"}"

  text_rows = [
    for row in local.rows :
    "${row.rule}: %{if row.person_id != ""}${coalesce(row.full_name, "(no name)")} <${coalesce(row.email, row.person_id)}> %{endif}${row.detail}"
  ]
  # The indent keeps Terraform from wrapping the lines of a diagnostic.
  text = "${local.verdict}.\n%{for line in local.text_rows}  ${line}\n%{endfor}"

  markdown_rows = [
    for row in local.rows : replace(
      replace(replace(replace(
        replace("${row.full_name}\t${row.email}\t${row.person_id}\t${row.detail}", "/[\\\\`*_\\[\\]|~$!#:@]/", "\\$0"),
      "&", "&amp;"), "<", "&lt;"), ">", "&gt;"),
    "\t", " | ")
  ]
  markdown = join("\n", compact([
    "## ${local.verdict}\n",
    "Rules on: ${join(", ", formatlist("`%s`", local.rules_on))}.\n",
    length(local.rules_off) == 0 ? "" : "Rules off: ${join(", ", formatlist("`%s`", local.rules_off))}.\n",
    local.passed ? "" : "| Rule | Name | E-mail | Id | Finding |\n| --- | --- | --- | --- | --- |",
    "%{for i, cells in local.markdown_rows}| `${local.rows[i].rule}` | ${cells} |\n%{endfor}",
  ]))

  # An apostrophe keeps Excel from running a cell as a formula. It also goes after "," and ";",
  # where a cell would start if Excel split the line on the other separator.
  csv_rows = [
    for row in concat([local.columns], [for row in local.rows : [for column in local.columns : row[column]]]) : replace(
      replace(replace(join("\t", row), "/([\\t,;])([ \"]*[=+@-])/", "$1'$2"), "\"", "\"\""),
    "\t", "\"${var.csv_separator}\"")
  ]
  # Without the byte-order mark, Excel reads UTF-8 as the local code page.
  csv = "\uFEFF%{for row in local.csv_rows}\"${row}\"\r\n%{endfor}"
}
