# The sample company's accounts department.
group_uid = "bbbbbbbb-0000-4000-8000-000000000002"
members   = {}
