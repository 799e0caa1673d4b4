provider "streamline" {}

provider "streamline" {
  alias = "afresh"
}

variable "block_command" {
  description = "Your own command that blocks the account with the id in UID_TO_BLOCK."
  type        = string
}

resource "terraform_data" "leaver" {
  input = "maketova@example.com"
}

data "streamline_person" "before" {
  email                 = terraform_data.leaver.output
  include_login_allowed = true
}

resource "terraform_data" "blocking" {
  provisioner "local-exec" {
    command     = var.block_command
    environment = { UID_TO_BLOCK = data.streamline_person.before.uid }
  }
}

# With the first provider block, this read would get the answer from before the change.
data "streamline_person" "after" {
  provider              = streamline.afresh
  email                 = terraform_data.leaver.output
  include_login_allowed = true
  depends_on            = [terraform_data.blocking]
}

output "may_log_in_before" {
  value = data.streamline_person.before.login_allowed
}

output "may_log_in_after" {
  value = data.streamline_person.after.login_allowed
}
