from engine.orders import Orders

__all__ = ["Orders"]
