"""Plans out: Excel, PDF, calendar, CSV, GeoJSON and JSON."""
