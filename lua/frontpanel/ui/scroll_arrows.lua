-- Arrows at the right edge, for what lies above and below a list.

---@param canvas frontpanel.Canvas
---@param top integer the list's first row
---@param above any
---@param below any
return function(canvas, top, above, below)
  if above then
    canvas:text(top, canvas.width, "↑")
  end
  if below then
    canvas:text(canvas.height, canvas.width, above and top == canvas.height and "↕" or "↓")
  end
end
