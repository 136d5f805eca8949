(* Theorem 5, first part, and Theorem 8, which follows from it. Here δ = 0. *)
From SkewMDS Require Import Prelude Derivation SkewRing Remainder Mds.

Lemma degree_neq0 (F : fieldType) m (g : {poly F}) : monic_of_degree m g -> g != 0.
Proof. by case=> size_g _; rewrite -size_poly_gt0 size_g. Qed.

(* The companion matrix moves rows up, and puts a combination of them last. *)
Lemma companion_mul (F : fieldType) m (g : {poly F}) (a : nat -> F) (i : 'I_m) :
  \sum_k companion m g i k * a k =
  if i.+1 == m then - \sum_(k < m) g`_k * a k else a i.+1.
Proof.
under eq_bigr do rewrite mxE.
case: ifPn => [_|not_last]; first by rewrite -sumrN; apply: eq_bigr => k _; rewrite mulNr.
have next : (i.+1 < m)%N by rewrite ltn_neqAle not_last /=.
rewrite (bigD1 (Ordinal next)) //= eqxx mul1r big1 ?addr0 // => k.
by rewrite eq_sym -val_eqE => /negPf /= ->; rewrite mul0r.
Qed.

Lemma map_companion (F : fieldType) (σ : {rmorphism F -> F}) m g :
  map_mx σ (companion m g) = companion m (map_poly σ g).
Proof.
apply/matrixP=> i j; rewrite !mxE coef_map.
by do 2?case: ifP => _; rewrite ?rmorphN ?rmorph1 ?rmorph0.
Qed.

Lemma remainder_rows0 (F : fieldType) (θ : {rmorphism F -> F}) δ m g :
  monic_of_degree m g -> remainder_rows θ δ m g 0 = 1%:M.
Proof.
move=> deg; apply/matrixP=> i j.
rewrite !mxE (mod_small θ δ (degree_neq0 deg)); first by rewrite coefXn eq_sym.
by rewrite size_polyXn deg.1 ltnS add0n.
Qed.

Section Twisted.
Variables (F : fieldType) (θ : {rmorphism F -> F}).
Local Notation "p ** q" := (skew_mul θ no_derivation p q) (at level 40).
Let der := no_derivationP θ.

Lemma smulXn_twisted n p : 'X^n ** p = map_poly (power θ n) p * 'X^n.
Proof.
rewrite smulXnl; elim: n => [|n /= ->]; first by rewrite mulr1 map_poly_id.
apply/polyP=> i; rewrite coef_X_times // addr0 exprSr mulrA coefMX.
by case: i => //= i; rewrite !coefMXn; case: ifP; rewrite ?rmorph0 // !(coef_map (power _ _)).
Qed.

Variables (m : nat) (g : {poly F}).
Hypothesis deg : monic_of_degree m g.
Let g0 := degree_neq0 deg.
Local Notation rem f := (skew_mod θ no_derivation f g).

(* X^n * g has remainder 0, which gives X^(n+m) from the m powers before it. *)
Lemma recurrence n j :
  (rem 'X^(n + m))`_j = - \sum_(k < m) power θ n g`_k * (rem 'X^(n + k))`_j.
Proof.
have := mod_multiple θ no_derivation g0 'X^n.
rewrite smulXn_twisted /map_poly poly_def mulr_suml mod_sum // deg.1 big_ord_recr.
rewrite deg.2 rmorph1 scale1r -exprD addnC => /(canRL (addKr _)) ->.
rewrite addr0 coefN coef_sum; congr (- _); apply: eq_bigr => k _.
by rewrite -scalerAl -exprD addnC modZ // coefZ.
Qed.

Lemma remainder_rowsS n :
  remainder_rows θ no_derivation m g n.+1 =
  twist θ n (companion m g) *m remainder_rows θ no_derivation m g n.
Proof.
apply/matrixP=> i j; rewrite twistE map_companion !mxE addSnnS.
under eq_bigr do rewrite [remainder_rows _ _ _ _ _ _ _]mxE.
rewrite (companion_mul _ (fun k => (rem 'X^(n + k))`_j)) //; case: eqP => // ->.
by rewrite recurrence; congr (- _); apply: eq_bigr => k _; rewrite coef_map.
Qed.

End Twisted.

Lemma factorization : Theorem_5_factorization.
Proof.
move=> F θ m g n deg; rewrite /companion_product; elim: n => [|n /= <-]; last exact: remainder_rowsS.
exact: remainder_rows0.
Qed.

(* a ↦ a^(2^t) is a morphism that commutes with θ, so it passes through the
   product of companion matrices and through every determinant. *)
Lemma hadamard : Theorem_8.
Proof.
move=> F θ char2 m g t n deg.
pose σ := power [rmorphism of Frobenius_aut char2] t.
have σE a : σ a = a ^+ (2 ^ t).
  by rewrite -powerE; elim: (t) => //= k ->; rewrite expnSr exprM.
have -> : hadamard_power (2 ^ t) g = map_poly σ g.
  by apply/polyP=> i; rewrite !coef_poly σE.
have deg' : monic_of_degree m (map_poly σ g).
  by split; rewrite ?size_map_poly ?deg.1 // coef_map deg.2; apply: rmorph1.
apply: iff_trans (MDS_map σ _); rewrite !factorization // /companion_product.
rewrite map_product -map_companion.
rewrite (@eq_product _ _ _ (fun i => map_mx σ (twist θ i (companion m g)))) // => i.
by apply/matrixP=> r c; rewrite !mxE !σE !powerE rmorphX.
Qed.
