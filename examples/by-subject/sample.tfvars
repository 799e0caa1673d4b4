subject = "elkina"
