(* Right division: the remainder exists, is unique and is left linear. *)
From SkewMDS Require Import Prelude SkewRing.

Section Remainder.
Variables (F : fieldType) (θ : {rmorphism F -> F}) (δ : F -> F) (g : {poly F}).
Hypotheses (der : derivation θ δ) (g0 : g != 0).
Implicit Types (a : F) (f p q r : {poly F}).
Local Notation "p ** q" := (skew_mul θ δ p q) (at level 40, left associativity).
Local Notation rem f := (skew_mod θ δ f g).
Local Notation step := (cancel_leading_term θ δ g).

(* Two remainders differ by a multiple of g of lower degree than g. *)
Lemma remainder_unique f r r' :
  is_remainder θ δ f g r -> is_remainder θ δ f g r' -> r = r'.
Proof.
move=> [small [q ->]] [small' [q']]; have [-> /addrI //|] := eqVneq q q'.
rewrite -subr_eq0 => differ same.
have : (size ((q - q') ** g) < size g)%N.
  have -> : (q - q') ** g = r' - r.
    by rewrite smulBl (canRL (addrK r) same) addrAC [_ + r']addrC addrK.
  by rewrite (leq_ltn_trans (size_add _ _)) // size_opp gtn_max small small'.
by rewrite size_smul // (polySpred differ) addSn ltnNge leq_addl.
Qed.

Lemma step_congruent f : exists q, f = q ** g + step f.
Proof.
rewrite /cancel_leading_term; case: ifP => _; first by exists 0; rewrite smul0l add0r.
set n := (size f - size g)%N; set c := _ / _.
by exists (c *: 'X^n); rewrite smulZl [RHS]addrC subrK.
Qed.

Lemma step_shrinks f : (size g <= size f)%N -> (size (step f) < size f)%N.
Proof.
move=> large; rewrite /cancel_leading_term (ltnNge (size f)) large /=; set t := _ ** g.
have f0 : f != 0 by rewrite -size_poly_gt0 (leq_trans _ large) ?size_poly_gt0.
have size_t : size t = size f.
  by rewrite size_smul ?(monic_neq0 (monicXn _ _)) // size_polyXn addSn subnK.
have t0 : lead_coef t != 0 by rewrite lead_coef_eq0 -size_poly_eq0 size_t size_poly_eq0.
rewrite [size f]polySpred // ltnS; apply/leq_sizeP => j; rewrite coefB coefZ leq_eqVlt.
case/predU1P=> [<-|]; first by rewrite -{2}size_t -!lead_coefE divfK ?subrr.
by rewrite -polySpred // => high; rewrite !nth_default ?size_t // mulr0 subr0.
Qed.

Lemma steps_remainder n f :
  (size f < n + size g)%N -> is_remainder θ δ f g (iter n step f).
Proof.
elim: n f => [|n IH] f bound; first by split=> //; exists 0; rewrite smul0l add0r.
have /IH [small [q' step_f]] : (size (step f) < n + size g)%N.
  have [low|/step_shrinks/leq_trans-> //] := ltnP (size f) (size g).
  by rewrite /cancel_leading_term low ltn_addl.
rewrite iterSr; split=> //; have [q {1}->] := step_congruent f.
by exists (q + q'); rewrite smulDl -addrA -step_f.
Qed.

Lemma modP f : is_remainder θ δ f g (rem f).
Proof. by apply: steps_remainder; rewrite -addn1 leq_add2l size_poly_gt0. Qed.

Lemma size_mod f : (size (rem f) < size g)%N. Proof. by case: (modP f). Qed.

Lemma mod_eq q r : (size r < size g)%N -> rem (q ** g + r) = r.
Proof. by move=> small; apply: remainder_unique (modP _) _; split=> //; exists q. Qed.

Lemma mod_small r : (size r < size g)%N -> rem r = r.
Proof. by move/(mod_eq 0); rewrite smul0l add0r. Qed.

Lemma mod_multiple q : rem (q ** g) = 0.
Proof. by rewrite -[_ ** g]addr0 mod_eq // size_poly0 size_poly_gt0. Qed.

Lemma mod0 : rem 0 = 0. Proof. by have := mod_multiple 0; rewrite smul0l. Qed.

Lemma modD f p : rem (f + p) = rem f + rem p.
Proof.
have [[small [q {1}->]] [small' [q' {1}->]]] := (modP f, modP p).
rewrite addrACA -smulDl mod_eq //.
by rewrite (leq_ltn_trans (size_add _ _)) // gtn_max small small'.
Qed.

Lemma modZ a f : rem (a *: f) = a *: rem f.
Proof.
have [small [q {1}->]] := modP f.
by rewrite scalerDr -smulZl mod_eq // (leq_ltn_trans (size_scale_leq _ _)).
Qed.

Lemma modB f p : rem (f - p) = rem f - rem p.
Proof. by rewrite modD -(scaleN1r p) modZ scaleN1r. Qed.

Lemma mod_sum n (f : 'I_n -> {poly F}) : rem (\sum_i f i) = \sum_i rem (f i).
Proof. exact: (big_morph (fun f => rem f) modD mod0). Qed.

(* The multiples of g are a left ideal, so only the right factor may be reduced. *)
Lemma mod_smul p f : rem (p ** rem f) = rem (p ** f).
Proof.
have [_ [q {2}->]] := modP f.
by rewrite smulDr // smulA // modD mod_multiple add0r.
Qed.

Lemma right_dividesP f : right_divides θ δ g f <-> rem f = 0.
Proof.
split=> [[q ->]|zero]; first exact: mod_multiple.
by have [_ [q]] := modP f; rewrite zero addr0; exists q.
Qed.

(* By left linearity, p ↦ p * h mod g is given by its values at the powers of X. *)
Lemma coef_mod_smul n p h j : (size p <= n)%N ->
  (rem (p ** h))`_j = \sum_(i < n) p`_i * (rem ('X^i ** h))`_j.
Proof.
move/(smul_wide θ δ h)->; rewrite mod_sum coef_sum.
by apply: eq_bigr => i _; rewrite modZ coefZ smulXnl.
Qed.

End Remainder.

Lemma division : Proposition_1.
Proof.
move=> F θ δ der f g r g0; split=> [rem_r|->]; last exact: modP.
exact: (remainder_unique g0 rem_r (modP θ δ g0 f)).
Qed.
