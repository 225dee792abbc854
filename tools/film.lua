-- The README's moving picture: examples/wifi.lua, worked from start to end on the simulator.
local scenes = dofile("tools/scenes.lua")

local FRAME_SECONDS = 0.25
local NETWORKS = 'ESSID: "Attic"\nESSID: "Café Łódź"\nESSID: "Garden"\n'
-- A key, or a turn of the knob, and the seconds that follow it.
local SCRIPT = {
  { "", 2 },
  { "ok", 3 },
  { "down", 1 },
  { "ok", 0.75 },
  { 10, 0.5 },
  { "ok", 0.25 },
  { 5, 0.5 },
  { "ok", 0.25 },
  { 25, 0.5 },
  { "ok", 0.5 },
  { "ok", 1.25 },
  { "down", 0.75 },
  { "ok", 5 },
}
local LIT_DOTS = '\n<path stroke="(#%x+)" d="([^"]*)"/>'
local ANIMATED = '\n<path stroke="%s" d="%s"><animate attributeName="d" calcMode="discrete" '
  .. 'repeatCount="indefinite" dur="%gs" keyTimes="%s" values="%s"/></path>'

---@return string[] pictures
local function record()
  local pictures = {}
  local function play(panel)
    for _, action in ipairs(SCRIPT) do
      local act = type(action[1]) == "string" and panel.press or panel.turn
      act(panel, action[1])
      for _ = 1, action[2] / FRAME_SECONDS do
        table.insert(pictures, panel.display.sim:svg())
        panel:wait(FRAME_SECONDS)
      end
    end
  end
  local commands = { sh = { stdout = NETWORKS, seconds = 2 } }
  scenes.play("examples/wifi.lua", { options = { commands = commands }, play = play })
  return pictures
end

---@return string svg the last picture, whose dots go through all of them where SVG can move
return function()
  local pictures, times, frames = record(), {}, {}
  for i, picture in ipairs(pictures) do
    local _, dots = picture:match(LIT_DOTS)
    if dots ~= frames[#frames] then
      table.insert(frames, dots)
      table.insert(times, ("%.4f"):format((i - 1) / #pictures))
    end
  end
  return (
    pictures[#pictures]:gsub(LIT_DOTS, function(colour, dots)
      local seconds = #pictures * FRAME_SECONDS
      return ANIMATED:format(
        colour,
        dots,
        seconds,
        table.concat(times, ";"),
        table.concat(frames, ";\n")
      )
    end)
  )
end
