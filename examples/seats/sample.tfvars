members = {
  "anna.elkina@example.com" = "aaaaaaaa-0000-4000-8000-000000000001"
  "testov@example.com"      = "aaaaaaaa-0000-4000-8000-000000000002"
  "john@contractor.example" = "aaaaaaaa-0000-4000-8000-000000000007"
}
