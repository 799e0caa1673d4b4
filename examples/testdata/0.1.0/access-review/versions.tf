terraform {
  required_version = ">= 1.5"

  required_providers {
    streamline = {
      source = "terraform.local/streamline/streamline"
    }
  }
}
