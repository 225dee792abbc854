-- frontpanel replay FILE
local errors = require("frontpanel.support.errors")
local file = require("frontpanel.support.file")
local glass = require("frontpanel.sim.glass")
local replay = require("frontpanel.sim.replay")

local MOST_MIB = 64
-- When the simulator's clock starts, and the replay's lead-in.
local START_NS = 1e9 + 3e6

---@param path string
---@return string
local function read(path)
  local text, message, errno = file.read(path, MOST_MIB * 1048576 + 1)
  if not text then
    errors.refuse(errno, "cannot read %s; name a VCD or CSV file", message)
  elseif #text > MOST_MIB * 1048576 then
    errors.refuse(
      "EINVAL",
      "%s is over %d MiB; export a shorter stretch, or only the changes",
      path,
      MOST_MIB
    )
  end
  return text --[[@as string]]
end

---@param sim frontpanel.Sim
---@return string[] lines one for each CGRAM slot on the screen
local function glyphs_shown(sim)
  local lines, seen = {}, {}
  for row, text in ipairs(sim:text()) do
    local col = 0
    for character in text:gmatch("[^\128-\191][\128-\191]*") do
      col = col + 1
      local cell = sim._panel:cell(row, col)
      if cell.code < 16 and not seen[cell.code % 8] then
        local bytes = ("%02X "):rep(8):format(cell.dots:byte(1, 8))
        seen[cell.code % 8] = true
        lines[#lines + 1] = ("glyph %d: %sshown as %s\n"):format(cell.code % 8, bytes, character)
      end
    end
  end
  return lines
end

---@param command frontpanel.Command
local function run(command)
  local path = command.words[1]
  local sim = errors.at(path, replay, read(path), command.options)
  local state, violations, out = sim:state(), sim:violations(), io.stdout
  out:write(glass.framed(sim._panel:text(true), sim._cols))
  out:write(state.visible and "display on" or "display off (the rows above are in its memory)")
  out:write((", cursor %s, shifted left by %d\n"):format(state.cursor, state.shifted_left))
  out:write(table.concat(glyphs_shown(sim)), #violations == 0 and "no violations\n" or "")
  for _, found in ipairs(violations) do
    local seconds = math.max(found.time_ns - START_NS, 0) / 1e9
    out:write(
      ("%s x%.0f, first at %.6f s: %s\n"):format(found.name, found.count, seconds, found.detail)
    )
  end
end

---@type frontpanel.Verb
return {
  arguments = { "FILE" },
  usage = "replay FILE",
  summary = "play a VCD or CSV capture into the simulator",
  example = "frontpanel replay capture.vcd size=20x4",
  offers = { "FILE" },
  run = run,
}
