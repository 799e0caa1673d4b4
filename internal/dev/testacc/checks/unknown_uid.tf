data "streamline_person" "nobody" {
  uid = "ffffffff-ffff-4fff-8fff-ffffffffffff"
}
