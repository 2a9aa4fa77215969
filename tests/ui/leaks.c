// Tells the leak sanitizer of the caches that fontconfig keeps until the process ends.

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
const char* __lsan_default_suppressions(void);

const char* __lsan_default_suppressions(void)
{
  return "leak:libfontconfig";
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
