provider "streamline" {
  session_id            = "neverissuedneverissued00"
  allow_hidden_licenses = true
}

# The first check has read this listing, so only the session can be the reason for a refusal.
data "streamline_persons" "all" {}
