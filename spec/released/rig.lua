-- What the specs of the release share. It uses only public names, so that it runs on every version.
local assert = require("luassert")
local fp = require("frontpanel")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

local rig = {}

rig.PINS = "rs=GPIO25 e=GPIO24 d4=GPIO23 d5=GPIO17 d6=GPIO18 d7=GPIO22"
rig.THREE_WIRE = "stb=GPIO8 sck=GPIO11 sio=GPIO10"
rig.TWO_WIRE = "clk=GPIO11 sda=GPIO10"

function rig.stored(name)
  return "spec/released/stored/" .. name
end

-- A silent simulator, with further options as a string.
function rig.open(options)
  return assert(fp.open("sim=true " .. (options or "")))
end

-- Rows without their trailing spaces, joined by bars.
function rig.join(rows)
  return (table.concat(rows, "|"):gsub(" +|", "|"):gsub("[ |]+$", ""))
end

function rig.glass(sim)
  return rig.join(sim:text())
end

function rig.shows(expected, sim)
  assert.equal(expected, rig.glass(sim))
  assert.same({}, sim:violations())
end

function rig.await_glass(expected, bench)
  shell.await("the glass to show " .. expected, function()
    return rig.glass(bench.look()) == expected
  end)
end

-- The number of dots that are lit in a cell.
function rig.lit(sim, row, col)
  return select(2, table.concat(sim:dots(row, col)):gsub("#", ""))
end

-- How far a bar reaches along a row, in dots.
function rig.bar_length(sim, row, first_col, last_col)
  local dots = ""
  for col = first_col, last_col do
    dots = dots .. sim:dots(row, col)[3]
  end
  return #assert(dots:match("^(#*)%.*$"), "it is no bar: " .. dots)
end

-- A glyph that is no letter or sign, and that differs for each n from 0 to 32767.
function rig.shape(n)
  return { 21, 10, 27, n % 32, math.floor(n / 32) % 32, math.floor(n / 1024) % 32, 19, 0 }
end

function rig.contains(word, text)
  assert.matches(word, text, 1, true)
end

-- Only the word that names the cause is promised, not the rest of a message.
function rig.raises(word, fn, ...)
  local passed, message = pcall(fn, ...)
  assert.is_false(passed, "it did not raise")
  rig.contains(word, message)
end

function rig.succeeded(run)
  assert.same({ 0, "" }, { run.status, run.err })
  return run.out
end

function rig.failed(status, word, run)
  assert.equal(status, run.status, run.err)
  rig.contains(word, run.err)
end

-- A shell command that runs with these environment variables.
function rig.with(variables, command)
  local words = { "env" }
  for name, value in pairs(variables) do
    words[#words + 1] = shell.quote(name .. "=" .. value)
  end
  return table.concat(words, " ") .. " " .. command
end

-- The command, for the display that $FRONTPANEL describes.
function rig.command_for(wiring)
  local command = {}
  function command.line(...)
    return rig.with({ FRONTPANEL = wiring }, shell.command_line(...))
  end
  function command.run(...)
    return shell.run(command.line(...))
  end
  function command.tell(...)
    return rig.succeeded(command.run(...))
  end
  return command
end

-- An app on a simulated display and a virtual clock.
function rig.stage(widget, display_options, app_options)
  local stage = { now = 1000, errors = {}, lcd = rig.open(display_options) }
  local options = app_options or {}
  function options.on_error(message)
    table.insert(stage.errors, message)
  end
  stage.sim, stage.app = stage.lcd.sim, ui.app(stage.lcd, options)

  function stage.step()
    stage.due = stage.now + stage.app:step(stage.now)
    return rig.glass(stage.sim)
  end

  -- Lets time pass, with a step only when the app asks for one. Gives each new screen.
  function stage.pass(seconds)
    local ends, screens, last = stage.now + seconds, {}, rig.glass(stage.sim)
    while stage.due <= ends + 1e-7 do
      stage.now = stage.due
      local screen = stage.step()
      if screen ~= last then
        table.insert(screens, screen)
        last = screen
      end
    end
    stage.now = math.max(ends, stage.now)
    return screens
  end

  -- Keys by name, and turns by number.
  function stage.press(events)
    for event in events:gmatch("%S+") do
      if tonumber(event) then
        stage.app:turn(tonumber(event))
      else
        stage.app:key(event)
      end
      stage.step()
    end
    return rig.glass(stage.sim)
  end

  function stage.shows(expected)
    rig.shows(expected, stage.sim)
    assert.same({}, stage.errors)
  end

  stage.app:show(widget)
  stage.step()
  return stage
end

return rig
