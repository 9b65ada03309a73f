-- What a writer sees while typing.
local jam = 'When a page jams, lift the grey lever, pull the sheet out slowly toward you, '
  .. 'and close the cover until both latches click into place'

local floating_lines = [[(function()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
    end
  end
end)()]]

-- Records what the plugin lets through to Neovim: the newest version, and whether a warning ever was.
local watch_diagnostics = [[
  local show = vim.lsp.handlers['textDocument/publishDiagnostics']
  flashed = false
  vim.lsp.handlers['textDocument/publishDiagnostics'] = function(err, result, context)
    flashed, shown_version = flashed or #result.diagnostics > 0, result.version
    show(err, result, context)
  end
]]

local function type_slowly(editor, text)
  for key in text:gmatch('.') do
    editor:keys(key)
    editor:expect('shown_version == vim.b.changedtick', true)
  end
end

return function(test)
  test('a typed copy of a closed file is marked, explained and listed, until it is deleted', function(editor)
    editor:setup()
    editor:edit('draft.md')
    editor:keys('Go😀 é 🎉 ' .. jam .. '.<Esc>')
    editor:expect_findings({ 'repeated-passage: ' .. jam })
    editor:expect_text('vim.diagnostic.get(0)[1].message', 'support.md:3')

    editor:keys('0fj:lua vim.lsp.buf.hover()<CR>')
    editor:expect_text(floating_lines, 'jams', 'once in this file and ', ' in the workspace', '25 words')

    editor:keys(':lua vim.lsp.buf.references()<CR>')
    editor:expect_quickfix({ 'draft.md:3:14', 'support.md:3:1' })

    editor:keys(':cclose<CR>Gdd')
    editor:expect_findings({})
  end)

  test('hover shows punctuation as it is written', function(editor)
    editor:setup()
    editor:edit('todo.txt')
    editor:keys('ccFill the well-known big_tray (A4) now. Fill the well-known big_tray (A4) now.<Esc>')
    editor:keys('0fk:lua vim.lsp.buf.hover()<CR>')
    local hover = table.concat(editor:expect_text(floating_lines, 'in this file', 'big_tray (A4)'), '\n')
    assert(not hover:find('\\'), hover)
  end)

  if vim.fn.has('nvim-0.11') == 1 then
    test('omnifunc is left alone until completion is turned on', function(editor)
      local completes = [[clients()[1]:supports_method('textDocument/completion')]]
      editor:setup()
      editor:edit('todo.txt')
      editor:expect('{ vim.bo.omnifunc, ' .. completes .. ' }', { '', false })
      vim.fn.writefile({ 'completion = true' }, editor.root .. '/.refrain.toml')
      editor:expect('vim.bo.omnifunc', 'v:lua.vim.lsp.omnifunc')
      editor:keys('oWhen a page jams, lift the <C-x><C-o>')
      editor:expect_text('vim.api.nvim_get_current_line()', 'lift the grey')
    end)
  end

  test('a quick fix removes a doubled word after emoji', function(editor)
    editor:setup()
    editor:edit('draft.md')
    editor:keys('Go😀😀 Go to to bed.<Esc>')
    editor:expect_findings({ 'doubled-word: to to' })
    editor:lua('vim.ui.select = function(items, _, choose) choose(items[1]) end')
    editor:keys('0ft:lua vim.lsp.buf.code_action()<CR>')
    editor:expect('vim.api.nvim_get_current_line()', '😀😀 Go to bed.')
    editor:expect_findings({})
  end)

  test('"the theory" never flashes a warning, and a real double shows once the cursor moves on', function(editor)
    editor:setup()
    editor:edit('draft.md')
    editor:lua(watch_diagnostics)
    editor:keys('Go😀 ')
    type_slowly(editor, 'Read the theory of the the')
    editor:expect('flashed', false)
    editor:keys(' ')
    editor:expect_findings({ 'doubled-word: the the' })
  end)

  test('an answer that arrives after the next keystroke does not flash either', function(editor)
    editor:setup()
    editor:edit('draft.md')
    editor:lua(watch_diagnostics)
    editor:lua([[
      local handlers = require('refrain.client').list()[1].handlers
      publish = handlers['textDocument/publishDiagnostics']
      handlers['textDocument/publishDiagnostics'] = function(_, result, context)
        late = #result.diagnostics > 0 and { result, context } or late
        publish(nil, result, context)
      end
    ]])
    editor:keys('Go')
    type_slowly(editor, 'the theo')
    editor:lua('publish(nil, unpack(late))')
    editor:expect('flashed', false)
  end)

  for name, keys in pairs({ ['leaving Insert mode'] = '<Esc>', ['an arrow key'] = '<Up>' }) do
    test(name .. ' shows a held doubled word', function(editor)
      editor:setup()
      editor:edit('draft.md')
      editor:lua(watch_diagnostics)
      editor:keys('Go')
      type_slowly(editor, 'Mind the the')
      editor:expect_findings({})
      editor:keys(keys)
      editor:expect_findings({ 'doubled-word: the the' })
    end)
  end

  local asked = [[vim.tbl_map(function(method)
    local params = vim.lsp.util.make_position_params(0, 'utf-16')
    params.context = { includeDeclaration = true }
    local names = vim.tbl_map(function(id)
      return vim.lsp.get_client_by_id(id).name
    end, vim.tbl_keys((vim.lsp.buf_request(0, 'textDocument/' .. method, params, function() end))))
    table.sort(names)
    return table.concat(names, ' ')
  end, { 'hover', 'references', 'documentHighlight' })]]

  -- A server that the plugin knows nothing of stands for the language's own.
  local function attach_other_server(editor)
    editor:lua([[
      local start = vim.lsp.start or vim.lsp.start_client
      vim.lsp.buf_attach_client(0, start({ name = 'other', cmd = { 'refrain', 'lsp' } }))
    ]])
    editor:expect('#clients()', 2)
  end

  test("in code, only the language's own server is asked for hover, references and highlight", function(editor)
    editor:setup()
    editor:edit('scan.c')
    editor:expect_findings({ 'doubled-word: the the' })
    attach_other_server(editor)
    editor:expect(asked, { 'other', 'other', 'other' })
    editor:edit('todo.txt')
    editor:expect(asked, { 'refrain', 'refrain', 'refrain' })
  end)

  test('code navigation can be turned on in .refrain.toml while the editor runs', function(editor)
    editor:setup()
    editor:edit('scan.c')
    attach_other_server(editor)
    vim.fn.writefile({ 'code-navigation = true' }, editor.root .. '/.refrain.toml')
    editor:expect(asked, { 'other refrain', 'other refrain', 'other refrain' })
  end)
end
