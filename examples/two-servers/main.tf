variable "production_endpoint" {
  type     = string
  nullable = false
}

variable "production_password" {
  type      = string
  nullable  = false
  ephemeral = true
}

provider "streamline" {
  alias    = "production"
  endpoint = var.production_endpoint
  username = "admin"
  password = var.production_password
}

data "streamline_person" "in_production" {
  provider = streamline.production
  email    = "testov@example.com"
}

variable "test_endpoint" {
  type     = string
  nullable = false
}

variable "test_password" {
  type      = string
  nullable  = false
  ephemeral = true
}

provider "streamline" {
  alias    = "test"
  endpoint = var.test_endpoint
  username = "admin"
  password = var.test_password
}

data "streamline_person" "in_test" {
  provider = streamline.test
  email    = "testov@example.com"
}

output "same_license" {
  value = data.streamline_person.in_production.license_type == data.streamline_person.in_test.license_type
}
