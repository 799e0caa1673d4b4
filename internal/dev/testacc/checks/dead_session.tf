provider "streamline" {
  session_id = "neverissuedneverissued00"
}

data "streamline_groups" "all" {}
