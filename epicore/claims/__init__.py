"""Published numbers, their tolerances and their verdicts."""

from epicore.claims.stored import read_claims

__all__ = ["read_claims"]
