team = ["anna.elkina@example.com", "testov@example.com", "john@contractor.example"]
