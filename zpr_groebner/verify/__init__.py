"""Cross-checks, claims, certificates, outside systems and campaigns."""
