provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {}

locals {
  times = [for p in data.streamline_persons.all.persons : p.changed_at if p.changed_at != null]
}

output "skip" {
  value = length(local.times) == 0 ? "The server sends no change times." : ""
}

output "note" {
  value = "The latest change reads as ${try(reverse(sort(local.times))[0], "unset")}. To confirm the zone, edit a profile and run this again."

  precondition {
    condition     = length([for time in local.times : time if timecmp(time, timeadd(plantimestamp(), "10m")) > 0]) == 0
    error_message = "A change time is in the future. Set STREAMLINE_SERVER_TIME_ZONE to the server's zone."
  }
}
