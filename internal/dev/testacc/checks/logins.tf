variable "username" {
  type = string
}

provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {
  include_details = true
}

# Reading a login that nobody has is an error unless the answer covers everyone.
data "streamline_persons" "own" {
  usernames      = compact([var.username, "nobody-has-this-login"])
  ignore_missing = true
}

output "note" {
  value = "${length([for d in data.streamline_persons.all.details : d if d.username != null])} of ${length(data.streamline_persons.all.persons)} have a login."

  precondition {
    condition     = var.username == "" || length(data.streamline_persons.own.persons) == 1
    error_message = "The login of this very account does not select one person."
  }
}
