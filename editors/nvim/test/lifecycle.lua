-- Settings, roots, and a server that is missing or crashes.
local wipe = 'Wipe the glass with a dry cloth after every few hundred dusty pages'
local health = 'vim.api.nvim_buf_get_lines(0, 0, -1, true)'

---Every message scheduled so far has been shown once this returns.
local function drain(editor)
  editor:lua('drained = false; vim.schedule(function() drained = true end)')
  editor:expect('drained', true)
end

return function(test)
  test('.refrain.toml holds for a setting that is not given, and yields to one that is', function(editor)
    editor:setup({ settings = { maxResults = 50 } })
    editor:edit('draft.md')
    editor:keys('Go' .. wipe .. '.<Esc>')
    editor:expect_findings({ 'repeated-passage: ' .. wipe })
    editor:setup({ settings = { minWords = 20 } })
    editor:expect([[vim.tbl_values(require('refrain.client').statuses)]], function(statuses)
      return #statuses == 2 and statuses[2].state == 'ready'
    end)
    editor:keys('A Open the the door.<Esc>')
    editor:expect_findings({ 'doubled-word: the the' })
  end)

  test('only the filetypes given are served, and a new buffer once it is written', function(editor)
    editor:setup({ filetypes = { 'text' } })
    editor:keys(':edit guide.md<CR>')
    editor:expect('{ vim.bo.filetype, vim.lsp.buf_get_clients(0) }', { 'markdown', {} })
    editor:keys(':enew<CR>:setfiletype text<CR>iOpen the the door.<Esc>:write new.txt<CR>')
    editor:expect_findings({ 'doubled-word: the the' })
  end)

  test('the root is the nearest project, else the working directory, never a home folder', function(editor)
    local function root_of(path)
      return editor:lua([[return require('refrain.config').root(...) or 'none']], path)
    end
    vim.fn.mkdir(editor.home .. '/loose/deep', 'p')
    assert(root_of(editor.root .. '/new/a.md') == editor.root)
    assert(root_of(editor.home .. '/loose/deep/a.md') == 'none')
    editor:lua('vim.cmd("cd ../loose")')
    assert(root_of(editor.home .. '/loose/deep/a.md') == editor.home .. '/loose')
    editor:lua('vim.env.HOME = vim.fn.getcwd()')
    assert(root_of(editor.home .. '/loose/deep/a.md') == 'none')
  end)

  test('a missing server gives one message', function(editor)
    editor:setup({ cmd = 'no-such-refrain' })
    editor:keys(':edit guide.md<CR>:edit faq.md<CR>')
    drain(editor)
    editor:expect('messages', {
      'refrain: cannot run "no-such-refrain". Install refrain or set cmd to its path, then run :Refrain restart.',
    })
    editor:keys(':checkhealth refrain<CR>')
    editor:expect_text(health, 'ERROR', 'Cannot run "no-such-refrain"')
  end)

  test('a crash gives one message, and a restart brings the findings back', function(editor)
    editor:setup({ cmd = { 'sh', '-c', 'echo $$ > ../pid; exec refrain lsp' } })
    editor:edit('scan.c')
    editor:expect_findings({ 'doubled-word: the the' })
    vim.loop.kill(tonumber(vim.fn.readfile(editor.home .. '/pid')[1]), 'sigkill')
    editor:expect_findings({})
    editor:keys(':split guide.md<CR>:close<CR>')
    drain(editor)
    local message = 'refrain: the server stopped (signal 9). Run :Refrain restart; :Refrain log may say why.'
    editor:expect('messages', { message })
    editor:keys(':Refrain restart<CR>')
    editor:expect_findings({ 'doubled-word: the the' })
    editor:keys(':Refrain restart<CR>')
    editor:expect('vim.tbl_keys(vim.lsp.buf_get_clients(0))', { 3 })
    editor:expect_findings({ 'doubled-word: the the' })
    editor:expect('messages', { message })
  end)

  test('a program that exits at once gives one message', function(editor)
    editor:setup({ cmd = { 'refrain', 'no-such-command' } })
    editor:keys(':edit guide.md<CR>')
    editor:expect_text('messages', 'the server stopped (exit code 2)')
    drain(editor)
    editor:expect('#messages', 1)
  end)

  test(':checkhealth names the program and the workspace', function(editor)
    editor:setup()
    editor:edit('guide.md')
    editor:keys(':checkhealth refrain<CR>')
    editor:expect_text(health, 'OK: ' .. editor.server .. ': refrain ', 'OK: ' .. editor.root .. ': ready')
  end)

  -- Neovim 0.7 has no vim.lsp.enable, so this does what that is documented to do with the file.
  test('lsp/refrain.lua finds the root and configures a working client', function(editor)
    editor:keys(':edit scan.c<CR>')
    editor:lua([[
      local config = dofile(vim.api.nvim_get_runtime_file('lsp/refrain.lua', false)[1])
      config.cmd = { 'refrain', 'lsp' }
      vim.lsp.config = { refrain = config }
      assert(vim.tbl_contains(config.filetypes, vim.bo.filetype))
      config.root_dir(vim.fn.bufnr(), function(root)
        vim.lsp.buf_attach_client(0, vim.lsp.start_client(vim.tbl_extend('force', config, { root_dir = root })))
      end)
    ]])
    editor:expect_findings({ 'doubled-word: the the' })
    editor:keys(':Refrain find grey lever<CR>')
    editor:expect_quickfix({ 'support.md:3:28' })
  end)
end
