from engine.day.problem import Extras, Window

__all__ = ["Extras", "Window"]
