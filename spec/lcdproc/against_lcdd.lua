-- make test-lcdproc: the same seeded commands go to the real LCDd and to us.
-- luacheck: std +busted
local core = require("frontpanel.core")
local generated = require("spec.lcdproc.generated")
local lcdproc = require("spec.support.lcdproc")
local panel = require("spec.support.panel")
local programs = require("spec.lcdproc.programs")
local shell = require("spec.support.shell")

local SEED = tonumber(os.getenv("FP_SEED")) or 1
local EVENTS = { listen = true, ignore = true, menuevent = true }

-- Each command's reply. Events are left out, since LCDd sends them at its next tick.
local function replies_to(client, commands)
  local replies = { {} }
  for _, line in ipairs(client.exchange(table.concat(commands, "\nnext\n"))) do
    if line == 'huh? Invalid command "next"' then
      table.insert(replies, {})
    elseif not EVENTS[line:match("^%a*")] then
      table.insert(replies[#replies], (line:gsub("^(huh%? Usage: %S+).*", "%1")))
    end
  end
  return replies
end

-- After a fault LCDd may go on to name others, and to report success.
local function without_quirks(command, reply)
  local is_refusal = reply[1]:find("^huh") and not command:find("^screen_set")
  return is_refusal and not command:find("^hello") and { reply[1] } or reply
end

describe("beside LCDd, with seed " .. SEED .. ",", function()
  after_each(lcdproc.close_all)

  it("4,000 commands get the same replies", function()
    local lcdd, on = programs.lcdd_as_text("20x4"), lcdproc.serve()
    local random, successes = panel.random(SEED), 0
    for _ = 1, 40 do
      local commands, theirs, ours = {}, lcdd.client(), on.client()
      for i = 1, 100 do
        commands[i] = generated.command(random)
      end
      local expected, got = replies_to(theirs, commands), replies_to(ours, commands)
      for i, command in ipairs(commands) do
        local history = table.concat(commands, "\n", 1, i)
        assert.same(without_quirks(command, expected[i]), got[i], history)
        successes = successes + (got[i][1] == "success" and 1 or 0)
      end
      assert.matches("closed$", theirs.ask("bye"))
      assert.matches("closed$", ours.ask("bye"))
    end
    assert.is_true(successes > 800)
  end)

  local function compare_screens(width, height, moves)
    local size, random = width .. "x" .. height, panel.random(SEED + width)
    local lcdd, on = programs.lcdd_as_text(size), lcdproc.serve(nil, "size=" .. size)
    local theirs, ours = lcdd.client(), on.client()
    for _ = 1, moves and 15 or 30 do
      local commands = generated.screen(random, width, height, moves)
      theirs.run(commands)
      ours.run(commands)
      local first = #lcdd.frames() + 2
      local last = first + (moves and 7 or 0)
      shell.await("LCDd's drawing", function()
        core.wait(0.05)
        return lcdd.frames()[last]
      end)
      for tick = first, last do
        on.now = tick / 8
        on.step()
        local shown = table.concat(on.sim:text(), "\n"):gsub("█", "#")
        assert.equal(table.concat(lcdd.frames()[tick], "\n"), shown, commands)
      end
      theirs.run("screen_del s")
      ours.run("screen_del s")
    end
  end

  it("still screens are the same on a 20x4 and a 16x2", function()
    compare_screens(20, 4)
    compare_screens(16, 2)
  end)

  it("moving screens are the same, tick for tick", function()
    compare_screens(20, 4, true)
  end)

  it("bars have the same dots on a simulated HD44780", function()
    local lcdd, bench = programs.lcdd_on_board()
    local on, random = lcdproc.serve(), panel.random(SEED)
    local theirs, ours = lcdd.client(), on.client()
    local function dots_of(sim)
      local lit = {}
      for cell = 0, 79 do
        local row, col = math.floor(cell / 20) + 1, cell % 20 + 1
        local dots = panel.dots(sim, row, col)
        lit[#lit + 1] = dots:find("#") and ("%d,%d: %s"):format(row, col, dots) or nil
      end
      return table.concat(lit, "\n")
    end
    for _ = 1, 12 do
      local commands = generated.bars(random)
      theirs.run(commands)
      ours.run(commands)
      local shown = dots_of(on.sim)
      pcall(shell.await, "LCDd's drawing", function()
        return dots_of(bench.look()) == shown
      end)
      assert.equal(dots_of(bench.look()), shown, commands)
      theirs.run("screen_del s")
      ours.run("screen_del s")
    end
  end)
end)
