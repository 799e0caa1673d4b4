terraform {
  required_providers {
    streamline = {
      source = "terraform.local/streamline/streamline"
    }
  }
}

# STREAMLINE_ENDPOINT, STREAMLINE_USERNAME and STREAMLINE_PASSWORD come from the environment.
provider "streamline" {
  server_time_zone = "Europe/Moscow"
}

data "streamline_person" "anna" {
  email = "anna.elkina@example.com"
}

output "license" {
  value = data.streamline_person.anna.license_type
}
