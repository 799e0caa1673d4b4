variable "enforce" {
  description = "True: any finding fails the plan. False: findings are a warning."
  type        = bool
  default     = true
  nullable    = false
}

variable "allowed_administrators" {
  description = "E-mails or ids of the people who may hold an Administrator licence. Null switches the rule off."
  type        = list(string)
  default     = null

  validation {
    condition     = var.allowed_administrators == null ? true : try(length([for key in var.allowed_administrators : key if trimspace(key) == ""]) == 0, false)
    error_message = "An entry is null or blank. Give an e-mail or an id in each."
  }
}

variable "forbid_expired_logins" {
  description = "Find accounts whose end date has come and that may still log in."
  type        = bool
  default     = true
  nullable    = false
}

variable "expiry_warning_days" {
  description = "Find accounts whose end date comes within this many days. Null switches the rule off."
  type        = number
  default     = null

  validation {
    condition     = var.expiry_warning_days == null ? true : var.expiry_warning_days >= 1 && var.expiry_warning_days <= 36500 && floor(var.expiry_warning_days) == var.expiry_warning_days
    error_message = "Give a whole number of days from 1 to 36500, or null to switch the rule off."
  }
}

variable "internal_email_domains" {
  description = "Your own e-mail domains; subdomains are not implied. Every other account needs an end date. Null switches the rule off."
  type        = list(string)
  default     = null

  validation {
    condition     = var.internal_email_domains == null ? true : alltrue([for domain in var.internal_email_domains : can(regex("^[^@*\\s]+$", trimspace(domain)))])
    error_message = "Give each domain in full, such as \"example.com\", with no \"@\" or \"*\"."
  }
}

variable "require_identity_link" {
  description = "Find people who may log in with neither an Active Directory nor an OpenID Connect link."
  type        = bool
  default     = false
  nullable    = false
}

variable "staff_emails" {
  description = "E-mails of everyone who may log in; use the id for an account with no e-mail. Null switches the rule off."
  type        = list(string)
  default     = null

  validation {
    condition     = var.staff_emails == null ? true : try(length([for key in var.staff_emails : key if trimspace(key) == ""]) == 0, false)
    error_message = "An entry is null or blank. Give an e-mail or an id in each, and drop empty lines from a file."
  }
}

variable "forbid_shared_emails" {
  description = "Find accounts that share an e-mail."
  type        = bool
  default     = true
  nullable    = false
}

variable "forbid_shared_oidc_identities" {
  description = "Find accounts that share an OpenID Connect identity. Needs Streamline 3.29."
  type        = bool
  default     = true
  nullable    = false
}

variable "license_seat_caps" {
  description = "The most seats that each licence type may use, such as { Director = 5 }. Blocked accounts use none."
  type        = map(number)
  default     = {}
  nullable    = false

  validation {
    condition     = alltrue([for cap in var.license_seat_caps : try(cap >= 0 && floor(cap) == cap, false)])
    error_message = "Give each cap as a whole number from 0 up."
  }
}

variable "approved_group_members" {
  description = "For each group name, the e-mails or ids of the people who may be in it."
  type        = map(list(string))
  default     = {}
  nullable    = false

  validation {
    condition     = try(alltrue([for name, keys in var.approved_group_members : trimspace(name) != "" && length([for key in keys : key if trimspace(key) == ""]) == 0]), false)
    error_message = "A group name, a list or an entry is null or blank. Use [] for a group that must be empty."
  }
}

variable "as_of" {
  description = "The moment against which end dates are judged, in RFC 3339. Null is the time of the plan."
  type        = string
  default     = null

  validation {
    condition     = var.as_of == null || can(timeadd(var.as_of, "0s"))
    error_message = "Give an RFC 3339 time, such as \"2030-01-31T00:00:00Z\"."
  }
}

variable "csv_separator" {
  description = "Excel splits on \";\" with Russian regional settings and on \",\" with English ones."
  type        = string
  default     = ";"
  nullable    = false

  validation {
    condition     = contains([";", ","], var.csv_separator)
    error_message = "Use \";\" or \",\"."
  }
}
