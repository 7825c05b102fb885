"""Cross-checks, claims, certificates, outside systems and campaigns."""

# The default seconds for each answer of an algorithm under test.
CHECK_SECONDS, CAMPAIGN_SECONDS = 60, 10
