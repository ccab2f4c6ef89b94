from engine.day.orders import Orders

__all__ = ["Orders"]
