# An ephemeral variable (Terraform 1.10 or later) is not written to a saved plan.
variable "password" {
  type      = string
  sensitive = true
  ephemeral = true
}

variable "client_key_pem" {
  type      = string
  sensitive = true
  ephemeral = true
}

provider "streamline" {
  password        = var.password
  ca_cert_file    = "company-ca.cer"
  client_cert_pem = file("client.pem")
  client_key_pem  = var.client_key_pem
}

data "streamline_groups" "all" {}
