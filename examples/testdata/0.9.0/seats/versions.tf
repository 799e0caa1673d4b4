terraform {
  required_providers {
    streamline = {
      source = "terraform.local/streamline/streamline"
    }
  }
}
