from slotflow.design import Friction, Sediment, manhole_coefficient

concrete = Friction("manning", 0.013)
grit = Sediment(grain_size=0.0025)
print(f"Capacity: {concrete.capacity(diameter=0.6, slope=0.004):.3f} m3/s")
print(f"Least slope: {grit.least_slope(diameter=0.6):.4f}")
print(f"Manhole loss: {manhole_coefficient('square', 0.5):.3f} velocity heads")
