-- programs/ has the release's examples, and the program in its README, as they were.
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

-- What each must come to show, and whether it then runs on.
local PROGRAMS = {
  ["animation.lua"] = { "100%" },
  ["clock.lua"] = { "█", runs_on = true },
  ["custom_widget.lua"] = { "▶ 0.", runs_on = true },
  ["hello.lua"] = { "Hello, Łódź ♥" },
  ["luv.lua"] = { "A libuv timer", runs_on = true },
  ["now_playing.lua"] = { "▶ 0:01", runs_on = true },
  ["readme.lua"] = { "Łódź 21.5°C", runs_on = true },
  ["settings.lua"] = { "Press ok for", runs_on = true },
  ["tour.lua"] = { "History", runs_on = true },
  ["uloop.lua"] = { "192.0.2.7", needs = "spec.released.openwrt_modules" },
}

describe("released: the program", function()
  local processes = {}

  -- All at once, since they spend their time asleep.
  lazy_setup(function()
    for name, program in pairs(PROGRAMS) do
      local path = "spec/released/programs/" .. name
      local line = shell.preloaded(shell.LUA, "-l", program.needs or "string", path)
      processes[name] = shell.daemon(rig.with({ FRONTPANEL_SIM = "1" }, line))
    end
  end)
  lazy_teardown(function()
    for _, process in pairs(processes) do
      process.stop()
    end
  end)

  for name, program in pairs(PROGRAMS) do
    it(name .. " runs", function()
      shell.await(program[1], function()
        return processes[name].output():find(program[1], 1, true)
      end)
      local out = rig.succeeded(processes[name].stop(program.runs_on and "TERM" or "CONT"))
      assert.not_matches("!error", out, 1, true)
    end)
  end
end)
