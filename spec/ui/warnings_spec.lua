-- Mistakes that raise no error are named on standard error, once.
local shell = require("spec.support.shell")

local function warnings(code)
  local run = shell.lua(([[
    local ui = require("frontpanel.ui")
    local app = ui.app(fp.open("sim=true"), { on_error = error })
    %s
    for now = 1, 3 do app:key("ok"):step(now) end
  ]]):format(code))
  assert.equal(0, run.status, run.err)
  return run.err
end

describe("one warning names", function()
  for words, code in pairs({
    ["ui.label is drawn over an earlier widget in row 1"] = [[
      app:show(ui.page({ ui.label({ text = "a" }), ui.label({ text = "b" }) }))]],
    ["ui.ticker is drawn over an earlier widget in row 2"] = [[
      app:show(ui.page({ ui.label({ row = 2, col = 5, text = "a" }), ui.ticker({ row = -1, text = "b" }) }))]],
    ["ui.label has row = 3, but there is room for only 2 rows"] = [[
      app:show(ui.page({ ui.label({ row = 3 }) }))]],
    ["ui.bar has col = 17, but there is room for only 16 columns"] = [[app:show(ui.bar({ col = 17 }))]],
    ["ui.label: unknown field 'txet'; did you mean 'text'"] = [[
      for _ = 1, 3 do ui.label().txet = "a" end]],
    ["keys: unknown key 'enter'"] = [[app:show(ui.page({ keys = { enter = print } }))]],
    ["ui.label: align must be one of"] = [[ui.label().align = "centre"]],
    ["item 'A': unknown field 'vaule'"] = [[
      local menu = ui.menu({ { "A" } }); menu[1].vaule = 1; app:show(menu)]],
  }) do
    it(words, function()
      local said = warnings(code)
      assert.matches(words, said, 1, true)
      assert.matches("^[^\n]*\n$", said)
    end)
  end
end)

describe("there is no warning for", function()
  it("widgets that share a row, or take turns in a place", function()
    assert.equal(
      "",
      warnings([[
        local clock = ui.label({ col = -5, text = "12:00" })
        clock.align, clock.hidden = "right", false
        app:show(ui.page({
          ui.ticker({ text = "a long text that runs under the clock" }), clock,
          ui.label({ row = 2, text = "a", hidden = true }), ui.label({ row = 2, text = "b" }),
          ui.label({ row = 4, hidden = true }),
        }))]])
    )
  end)
end)
