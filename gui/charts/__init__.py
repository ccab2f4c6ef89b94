"""The Gantt chart and the route map. They show a scene and emit requests; they change no plan."""
