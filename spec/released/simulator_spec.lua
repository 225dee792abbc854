-- docs/display.md: the simulator. replay_spec.lua has the rules that only a capture can break.
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

describe("released: the simulator", function()
  local lcd, sim
  before_each(function()
    lcd = rig.open():write("Text ż")
    sim = lcd.sim
  end)

  it("gives its rows, and a cell's dots without the cursor", function()
    assert.same({ "Text ż          ", (" "):rep(16) }, sim:text())
    local dots = lcd:home():cursor("line").sim:dots(1, 1)
    assert.equal("##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#.. .....", table.concat(dots, " "))
  end)

  it("describes a cell", function()
    local before = sim:cell(1, 1)
    assert.same({ 84, false, false }, { before.code, before.cursor, before.blink })
    local after = lcd:home():write("N"):home():cursor("both").sim:cell(1, 1)
    assert.same({ 78, true, true }, { after.code, after.cursor, after.blink })
    assert.same({ before.writes + 1, before.changes + 1 }, { after.writes, after.changes })
  end)

  it("gives its state", function()
    local clears = sim:state().clears
    lcd:command(1):shift(-3):cursor("block"):entry({ direction = "left", autoscroll = true })
    local state = sim:state()
    for key, value in pairs({
      visible = true,
      cursor = "block",
      direction = "left",
      autoscroll = true,
      shifted_left = 3,
      brightness = 100,
      clears = clears + 1,
    }) do
      assert.equal(value, state[key], key)
    end
  end)

  it("draws a picture of what it shows", function()
    local picture = sim:svg()
    assert.matches("<svg.*</svg>%s*$", picture)
    assert.not_equal(picture, lcd:write("!").sim:svg())
  end)

  it("lists the rules that were broken", function()
    local found = {}
    for _, violation in ipairs(rig.open("exec_us=5"):write("hasty").sim:violations()) do
      found[violation.name] = violation
    end
    local busy = found["write-while-busy"]
    assert.is_true(busy.count > 0 and busy.time_ns > 0)
    assert.is_string(busy.detail)
  end)

  for _, fault in ipairs({
    { "stray_command", 0x01 },
    { "scramble", "ddram" },
    { "scramble", "cgram" },
    { "power_cycle" },
  }) do
    it("is harmed by " .. table.concat(fault, " ") .. ", until a refresh", function()
      sim[fault[1]](sim, fault[2])
      assert.not_equal("Text ż", rig.glass(sim))
      assert.equal("Text ż", rig.glass(lcd:refresh().sim))
    end)
  end

  for when, nth in pairs({ now = false, ["before a later write"] = 5 }) do
    it("takes a stray strobe " .. when, function()
      sim:stray_strobe(nth or nil)
      assert.not_equal("Text ż|more", rig.glass(lcd:line(2, "more").sim))
      assert.equal("Text ż|more", rig.glass(lcd:refresh().sim))
    end)
  end

  it("fails one write, or all until that is cancelled", function()
    sim:fail(1)
    assert.same({ false, true }, { pcall(lcd.write, lcd, "a"), (pcall(lcd.write, lcd, "b")) })
    sim:cut(1)
    assert.same({ false, false }, { pcall(lcd.write, lcd, "c"), (pcall(lcd.write, lcd, "d")) })
    sim:cut(0)
    sim:fail(1)
    sim:fail(0)
    assert.equal("Text żabcde", rig.glass(lcd:write("e").sim))
  end)

  it("holds a line at a level, and frees it", function()
    sim:stick("d4", true)
    assert.equal(0x51, lcd:write("@").sim:cell(1, 7).code)
    sim:stick("d4", false)
    assert.equal(0x60, lcd:write("q").sim:cell(1, 8).code)
    sim:stick("d4", nil)
    assert.equal("Text ż@q", rig.glass(lcd:refresh().sim))
  end)
end)

describe("released: the simulator in a terminal", function()
  local tmux
  after_each(function()
    shell.run(tmux .. "kill-server")
  end)

  local function start(columns, code)
    tmux = "tmux -u -f /dev/null -S " .. shell.path("tmux") .. " "
    local program = shell.preloaded(shell.LUA, shell.file(code)) .. "; echo ended $?; sleep 60"
    shell.run(
      ("SHELL=/bin/sh %s new -d -x %d -y 24 %s"):format(tmux, columns, shell.quote(program))
    )
  end

  local function await(text)
    shell.await(text, function()
      return shell.run(tmux .. "capture-pane -p").out:find(text, 1, true)
    end)
  end

  for columns, look in pairs({ [160] = "▀▀█▀▀", [80] = "⠉⡏⠁", [40] = "|T " }) do
    it("draws as finely as " .. columns .. " columns allow", function()
      start(columns, 'require("frontpanel").open("sim=terminal"):write("T") io.read()')
      await(look)
    end)
  end

  it("takes the keyboard as keys and a knob", function()
    start(
      40,
      [[
      local ui = require("frontpanel.ui")
      local last = { text = "ready" }
      function last:draw(canvas) canvas:line(1, "(" .. self.text .. ")") end
      function last:key(name) self.text = name return true end
      function last:turn(steps) self.text = "turn " .. steps return true end
      ui.app(require("frontpanel").open("sim=terminal")):show(last):run()
    ]]
    )
    await("(ready)")
    for typed, event in pairs({
      Up = "up",
      Down = "down",
      Left = "left",
      Right = "right",
      Enter = "ok",
      Escape = "back",
      L = "long_ok",
      ["+"] = "turn 1",
      ["-"] = "turn -1",
    }) do
      shell.run(tmux .. "send-keys -- " .. typed)
      await("(" .. event .. ")")
    end
    shell.run(tmux .. "send-keys q")
    await("ended 0")
  end)
end)
