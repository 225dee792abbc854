-- The work that both benchmarks measure. It needs no module, so it runs beside any version.
local workload = {}

function workload.median(samples)
  table.sort(samples)
  return samples[math.ceil(#samples / 2)]
end

-- Changes every cell, if the last frame's `number` was one less.
function workload.full_frame(lcd, number)
  lcd:frame(function()
    for row = 1, lcd.rows do
      lcd:line(row, (number % 2 == 0 and "Aa" or "zZ"):rep(lcd.cols / 2))
    end
  end)
end

-- The source of an app with a ticker and a menu, which makes a step a second on a virtual clock.
function workload.app(wiring, steps)
  local source = [[local ui = require("frontpanel.ui")
  local app = ui.app(require("frontpanel").open(%q))
  app:show(ui.page({ ui.ticker({ text = ("x"):rep(50) }), ui.menu({ row = 2, { "a" } }) }))
  for second = 1, %d do app:step(second) end]]
  return source:format(wiring, steps)
end

return workload
