"""Couriers: pickups and deliveries that arrive during the day, in traffic."""
