import slotflow

with slotflow.Model.load("town.inp") as model, model.start() as run:
    market = model.node("Market")
    for time in run.every(1800):
        print(f"{time:5.0f} s: Market is {run.depths[market]:.2f} m deep")
    result = run.summarize()

print(f"Volume error: {abs(result.error_percent):.2f}%")
