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
}

variable "internal_email_domains" {
  description = "Your own e-mail domains; subdomains are not implied. Every other account needs an end date. Null switches the rule off."
  type        = list(string)
  default     = null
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
}

variable "approved_group_members" {
  description = "For each group name, the e-mails or ids of the people who may be in it."
  type        = map(list(string))
  default     = {}
  nullable    = false
}

variable "as_of" {
  description = "The moment against which end dates are judged, in RFC 3339. Null is the time of the plan."
  type        = string
  default     = null
}

variable "csv_separator" {
  description = "Excel splits on \";\" with Russian regional settings and on \",\" with English ones."
  type        = string
  default     = ";"
  nullable    = false
}
