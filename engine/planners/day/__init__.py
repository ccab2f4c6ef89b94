"""The day plan: workers who drive, walk and share cars, and trucks that launch drones."""
