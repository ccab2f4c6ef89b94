"""The long haul: trucks and changing crews over weeks, under rest rules."""
