leavers = ["aaaaaaaa-0000-4000-8000-000000000099", "maketova@example.com", "chernovikov@example.com"]
